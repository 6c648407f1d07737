(* `Copy` includes `Base`. A module that takes the place of `Base` may have more than it, but the one
   that takes the place of `Copy` need not. *)
module Model = struct
  module Base = struct let size = 0 let same (n : int) = n end
  module Copy = struct include Base end
end
module type Model = module type of Model

module Rich = struct let size = 1 let same x = x let name = "rich" end
module Poor = struct let size = 2 let same = succ end
module Both = struct module Base = Rich module Copy = Poor end

module Pick (X : Model) = struct include X.Copy end
module Applied = Pick (Both)
let by_an_argument = Applied.name (* error *)
let more_general = Applied.same "text" (* error *)

module Constrained : Model with module Base = Rich = Both
let by_a_constraint = Constrained.Copy.name (* error *)

module Removed : Model with module Base := Rich = Both
let by_a_substitution = Removed.Copy.name (* error *)

module Looped = struct
  module Base = struct let size = 0 end
  module Copy = rec (Self) struct include Base end
end
module Pick_looped (X : module type of Looped) = struct module Copy = X.Copy end
module Under_rec = Pick_looped (Both)
let under_rec = Under_rec.Copy.name (* error *)

let declared = Applied.size + Constrained.Copy.size + Removed.Copy.size + Under_rec.Copy.size
let constrained = Constrained.Base.name
