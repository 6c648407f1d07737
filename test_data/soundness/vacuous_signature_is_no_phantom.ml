(* flags: --cycles all *)
module A : sig type 'a t = 'a t val mk : 'a -> 'a t val get : 'a t -> 'a end = struct type 'a t = 'a let mk x = x let get x = x end
let () = print_string (A.get (A.mk 1 : int A.t :> string A.t))
