(* flags: --functors static *)
module F (X : sig end) : sig type t end = struct type t = int end
module type T = module type of F (struct end)
module Other : T = struct type t = string end
module Made = F (struct end)
module type Ints = module type of Made with type t = int
module Outer = struct module Inner = F (struct end) end
module Twin : module type of Outer = struct module Inner = struct type t = bool end end
module Wider = struct include F (struct end) end
module Mock : module type of Wider = struct type t = char end
module Make (X : sig end) = F (struct end)
module Fake : module type of Make = functor (X : sig end) -> struct type t = unit end
