(* The annotation of `f` does not give its whole type, so `A` must wait for its body. *)
module rec A = struct let s : string = B.f (object method x = "s" method y = 1 end) end (* error *)
and B = struct let f : 'a. < x : 'a; .. > -> 'a = fun o -> print_endline o#y; o#x end
