(* A comparison gives the same answer whether or not its type is known. *)
let general a b = (a = b, a <> b, a < b, a >= b, compare a b)
let show (a, b, c, d, e) = Printf.printf "%b %b %b %b %d\n" a b c d e
let ints (a : int) b = (a = b, a <> b, a < b, a >= b, compare a b)
let floats (a : float) b = (a = b, a <> b, a < b, a >= b, compare a b)
let strings (a : string) b = (a = b, a <> b, a < b, a >= b, compare a b)
let both special (a, b) = show (special a b); assert (special a b = general a b)

let () =
  List.iter (both ints) [ (1, 2); (max_int, min_int) ];
  List.iter (both floats) [ (1., 2.); (nan, nan); (nan, 1.); (0., -0.) ];
  List.iter (both strings) [ ("a", "ab"); ("b", "ab"); ("", "") ];
  Printf.printf "%b %b %b\n" (Some succ = None) ([ 1 ] <> []) (Some 1 > None)
