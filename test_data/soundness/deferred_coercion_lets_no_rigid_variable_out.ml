(* The variable of `r` is older than the `'a` of `f`, also when the coercions are checked. *)
type p = { f : 'a. 'a -> 'a option }
module rec M = struct
  class c = object method k = ignore N.go end
end and N = struct
  let go () =
    let r = ref None in
    let p = { f = fun x ->
      let old = !r in
      r := Some (fst ((x, None) : _ * M.c option :> _ * M.c option)); (* error *)
      fst ((old, None) : _ * M.c option :> _ * M.c option) } in (* error *)
    ignore (p.f 1);
    match p.f "s" with Some s -> print_endline s | None -> ()
end
let () = N.go ()
