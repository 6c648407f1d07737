open Effect
open Effect.Deep

type _ Effect.t += Ask : int t | Tell : string -> unit t

let wrong_answer f = try f () with effect Ask, k -> continue k "one" (* error *)
let unknown_answer f = try f () with effect _, k -> continue k 1 (* error *)
let either f = try f () with effect (Ask | Tell _), k -> continue k 1 (* error *)
let wrong_result f = try f () + 1 with effect Ask, k -> String.length (continue k 1) (* error *)
let escapes f last = try f () with effect e, _ -> last := Some e (* error *)
let in_a_guard f = try f () with effect Ask, k when continue k 1 -> true (* error *)
let only_effects f = match f () with effect Ask, _ -> 0 (* error *)
let in_a_function = function effect Ask, _ -> 0 (* error *)
let annotated f = try f () with effect Ask, (_ : _ continuation) -> 0 (* error *)

(* The value may be that of a case, which allocates. *)
let cell () =
  let r = match perform (Tell ""); assert false with r -> r | effect Tell _, _ -> ref [] in
  r := [ 1 ];
  String.concat "" !r (* error *)
