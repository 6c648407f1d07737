type flat = [ `Dot | `Line of int ]
type shape = [ flat | `Box of int * int ]

let flat_size : flat -> int = function `Dot -> 0 | `Line n -> n
let size : shape -> int = function #flat as flat -> flat_size flat | `Box (w, h) -> w * h
let is_dot = function `Dot -> true | _ -> false
let rec length = function `Nil -> 0 | `Cons (_, rest) -> 1 + length rest
let widen (shapes : flat list) = (shapes :> shape list)

let () =
  List.iter (fun shape -> Printf.printf "%d " (size shape)) (`Box (2, 3) :: widen [ `Dot; `Line 4 ]);
  Printf.printf "%b %d\n" (is_dot `Other) (length (`Cons ('a', `Cons ('b', `Nil))))
