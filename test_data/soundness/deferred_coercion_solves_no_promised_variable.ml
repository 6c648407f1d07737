(* The coercion is checked after `cast` has been found as general as its annotation. *)
module rec M = struct
  class c = object method k = ignore N.go end
end and N = struct
  let go () =
    let cast : 'a 'b. 'a -> 'b = fun x -> fst ((x, None) : _ * M.c option :> _ * M.c option) in (* error *)
    print_endline (cast 1)
end
let () = N.go ()
