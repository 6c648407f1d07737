(* flags: --format short *)
(* Each line that must have a warning ends with OCaml's number for it. *)
let ratio ~part ?(scale = 1) ~whole () = scale * part / whole
let unlabelled = ratio 1 2 () (* 6 *)
let labelled = ratio ~whole:2 ~part:1 ()
class point ~x = object method x : int = x end
class origin = point 0 (* 6 *)

let stuck ?(by = 1) ~from = from + by (* 16 *)
let freed ?(by = 1) = fun from -> from + by
let open_ended ?reason = failwith (Option.get reason)
class counter ?(start = 0) = object method start = start end (* 16 *)

let refuse name = failwith "no %s" name (* 20 *)
let head l = List.hd l 1
let cast x = Obj.magic x 1
let unknown f = f 1 2
