module Base = struct type t = A let x = A end
module Shadows = struct include Base type t = B let y = (x, B) end
module Opens = struct open Base let y = x end
let shadowed : Shadows.t = Shadows.x (* error *)
let not_exported = Opens.x (* error *)
module Types = struct type t = int type t = string end (* error *)
module Modules = struct module M = struct end module M = struct end end (* error *)
module type Twice = sig type t type t end (* error *)
module Not_recursive = struct let x = Not_recursive.x end (* error *)
