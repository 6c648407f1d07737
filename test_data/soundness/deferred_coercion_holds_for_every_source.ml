(* `mk` is generalised before the coercion is checked, which must not decide its variable. *)
module rec M = struct
  class c = object method m = "s" method k = ignore N.mk end
end and N = struct
  let mk x = (object (self) method m = x method k = () method up = (self :> M.c) end)#up (* error *)
  let s : string = (mk 1)#m
end
let () = print_endline N.s
