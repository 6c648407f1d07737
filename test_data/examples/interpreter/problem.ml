(* What is wrong with a Pebble program, whichever stage finds it. *)

exception Error of { line : int; message : string }

let at line format = Printf.ksprintf (fun message -> raise (Error { line; message })) format
