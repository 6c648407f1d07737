let add x y = x + y
let add_pair (x, y) = x + y
let area ~width ~height = width * height
let step ?(by = 1) () = by
let a = add (1, 2) + 1 (* error *)
let b = add_pair 1 2 (* error *)
let c = read_int + 1 (* error *)
let d = area ~width:1 + 1 (* error *)
let e = area ~widht:1 ~height:2 (* error *)
let f = List.map ~f:succ [ 1 ] (* error *)
let g = step ~by:(Some 1) () (* error *)
let h = step ?by:1 () (* error *)
let i = List.map (fun ~x -> x) [ 1 ] (* error *)
let j = print_int List.length [ 1 ] (* error *)
let k : int -> int = fun x y -> x + y (* error *)
let l = at_exit (print_int 1) (* error *)
let m = List.iter [ 1 ] print_int (* error *)
