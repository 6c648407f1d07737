(* A value that is checked early must not be generalised by a variance that is not final yet. *)
module rec User = struct
  let use () =
    let cell = A.make () in
    A.set cell 1;
    A.set cell "one" (* error *)
end
and A = struct
  type 'a t = T of 'a B.t
  let make () = T { item = None; back = None }
  let set (T cell) x = cell.B.item <- Some x
end
and B = struct type 'a t = { back : 'a A.t option; mutable item : 'a option } end
