(* flags: --cycles guarded *)
type t
