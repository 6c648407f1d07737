(* flags: -w -27 -w -12 -w @unused-open --deny-warnings -w -unused-open *)
open List

let parameter unused = function Some also -> 0 | None -> 1
let partly_used () = let used, unused = (1, 2) in used
let matched () = let (), unused = ((), 1) in 0
let bound () = let unused = 1 in 0 (* error *)
let aliased = function Some _ as unused -> 0 | None -> 1 (* error *)
let covered = function _ -> 0 | 1 -> 1 (* error *)
let[@warning "+27"] asked_again unused = 0 (* error *)

(* A newer warning is denied only where it is asked for. *)
type any = Any : 'a -> any

let unasked any = let[@inline] (Any _) = any in 0
let asked any = let[@warning "+not-ocaml"] (Any _) = any in 0 (* error *)
