(* `f` is generalised with `g`, after `mk` has quantified the variable that stood for `'a`. *)
module rec Outer = struct
  let g () : unit =
    let mk r =
      let module L = struct
        module rec A = struct
          let rec f : 'a. 'a -> 'a option = fun x -> ignore Outer.g; h x (* error *)
          and h x = let o = !r in r := Some x; o
          let h = ()
        end
      end in
      ignore (L.A.f 1);
      match L.A.f "s" with Some s -> print_endline s | None -> ()
    in
    mk (ref None)
end
let () = Outer.g ()
