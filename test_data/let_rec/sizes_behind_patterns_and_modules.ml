[@@@warning "-a"]

let rec tag = let `A v = `A 1 in v :: tag
let rec literal = let v, 2, "s" = (2, 2, "s") in v :: literal
let rec array = let [| v |] = [| 3 |] in v :: array
let rec several = let Some v = Some 4 and (lazy w) = lazy 0 in w :: v :: several
let rec either = let (`A v | `B v) = `A 5 in fun n -> if n = 0 then v else either (n - 1)
let rec local = let module M = struct let row = [| local |] end in let exception E in 6 :: local
let rec unpacked = let (module M : Set.OrderedType) = (module Int) in 7 :: unpacked
module type Self = sig val self : unit -> int end
let rec named = let module M = struct let self () = ignore named; 8 end in (module M : Self)
let rec failure = let _ = fun () -> failure in Not_found
let rec loop = let _ = fun () -> loop in while false do () done

let () =
  List.iter (fun l -> print_int (List.nth l 5)) [ tag; literal; array; several; local; unpacked ];
  print_int (either 3);
  let module M = (val named) in
  Printf.printf "%d %b" (M.self ()) (failure = Not_found);
  print_newline loop
