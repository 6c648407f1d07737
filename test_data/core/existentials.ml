type shown = Shown : 'a * ('a -> string) -> shown
let show (Shown (x, f)) = f x
let named (Shown (type a) ((x, f) : a * _)) = f (x : a)
let escapes (Shown (x, _)) = x (* error *)
let mixed (Shown (x, _)) (Shown (_, f)) = f x (* error *)
let guessed (Shown (_, f)) = f 1 (* error *)
let stored () = let cell = ref None in fun (Shown (x, _)) -> cell := Some x (* error *)
let (Shown (at_the_top, _)) = Shown (1, string_of_int) (* error *)
let locally_abstract (type a) (x : a) : int = x (* error *)
let outer cell = fun (type a) (x : a) -> cell := x (* error *)
