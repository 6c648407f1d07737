type cell = { mutable content : int }

let count = ref 0
let () = count := count + 1 (* error *)
let is_positive = count > 0 (* error *)
let fixed = 1
let () = fixed := 2 (* error *)
let set cell = cell.content := 1 (* error *)
let next = List.assoc_opt 1 [ (1, 2) ] + 1 (* error *)
let found x : int option = x + 1 (* error *)
let unrelated (text : string option) = text + 1 (* error *)
let rec length = function [] -> 0 | x :: _ -> 1 + length x (* error *)
let rec copy _ = copy (* error *)
let itself x = x x (* error *)
