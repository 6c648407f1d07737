(* flags: --functors static *)
(* `Get` sees all of its own `Inner` through the alias, so the two arguments differ. *)
module type VALUE = sig type t val it : t end

module Run (X : sig
  module Inner : sig end
  module Handle : sig module Same = Inner end
  module Get (_ : sig module Same = Inner end) : VALUE
end) : VALUE =
  X.Get (X.Handle)

module Flag = struct
  module Inner = struct type t = bool let it = true end
  module Handle = struct module Same = Inner end
  module Get (H : sig module Same = Inner end) = struct type t = H.Same.t let it = H.Same.it end
end

module Ratio = struct
  module Inner = struct type t = float let it = 0.5 end
  module Handle = struct module Same = Inner end
  module Get (H : sig module Same = Inner end) = struct type t = H.Same.t let it = H.Same.it end
end

module Of_flag = Run (Flag)

let ratio : Run(Ratio).t = Of_flag.it
