(* [same] and [cell] are inferred together, and [same] must not generalise what [cell] holds. *)
module rec Outside = struct
  let same x = ignore (fun () -> Applied.touch); x
end
and Make = functor (_ : sig end) -> rec (Self) struct
  let touch () = ignore Self.cell
  let cell = Outside.same (ref None)
end
and Applied = Make (struct end)

let () = Applied.cell := Some 1
let () = Option.iter print_string !Applied.cell (* error *)
