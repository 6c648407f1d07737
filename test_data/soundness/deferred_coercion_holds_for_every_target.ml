(* The argument of the target is quantified by the time that the coercion is checked. *)
module rec M = struct
  class ['a] c (x:'a) = object method m = x method k = ignore N.mk end
end and N = struct let mk (x : < m : int; k : unit >) = (x :> _ M.c)#m (* error *)
 let s : string = (mk (object method m = 1 method k = () end)) end
let () = print_endline N.s
