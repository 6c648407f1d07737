(* flags: --functors static *)
module F (X : sig end) : sig type t end = struct type t = int end
module type T = module type of F (struct end)
module Other : T = struct type t = string end
module Made = F (struct end)
module type Ints = module type of Made with type t = int
