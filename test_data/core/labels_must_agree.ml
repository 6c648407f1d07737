let minus ~a ~b = a - b
let scale ?(by = 10) n = by * n
let unknown = minus ~a:1 ~c:2 ~b:3 (* error *)
let in_another_order : b:int -> a:int -> int = minus (* error *)
let without_labels : int -> int -> int = minus (* error *)
let two_orders f = f ~a:1 ~b:2 + f ~b:2 ~a:1 (* error *)
let wrapped_twice = scale ~by:(Some 1) 2 (* error *)
let not_wrapped = scale ?by:1 2 (* error *)
let wrong_default ?(n : int = "one") () = n (* error *)
