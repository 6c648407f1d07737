module Ints = struct type t = int end
module rec Shadowed : sig type t end = struct
  include Ints
  let _not_yet (x : Shadowed.t) : t = x (* error *)
  type t = string
  let _exported (x : Shadowed.t) : string = x
end
module rec Opened : sig type t end = struct
  type t = string
  open struct type t = int end
  let _local (x : Opened.t) : t = x (* error *)
end
module rec Local : sig module M : sig type t end end = struct
  module M = struct type t = string end
  let _f (x : Local.M.t) = let module M = struct type t = int end in (x : M.t) (* error *)
end
module rec Replaced : sig module M : sig type t end end = struct
  include struct module M : sig type t end = struct
    type t = int
    let _first (x : Replaced.M.t) : int = x (* error *)
  end end
  module M = struct type t = string end
end
