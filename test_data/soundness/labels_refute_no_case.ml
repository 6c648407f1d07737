(* A file that is checked without labels can make the first of these proofs, but not the second. *)
let same : (by:int -> int, int -> int) Type.eq -> unit = function _ -> . (* error *)
let optional : (?by:int -> int, int option -> int) Type.eq -> unit = function _ -> .

let parts (type a) (proof : (by:a -> int, string -> int) Type.eq) (x : a) : string =
  match proof with Equal -> x

let outside (f : by:int -> int) : int -> int = f (* error *)
