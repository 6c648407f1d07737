type ('a, 'b) t = Left of 'a | Right of 'b

let left x = Left x
let right y = Right y
let is_left = function Left _ -> true | Right _ -> false
let is_right e = not (is_left e)
let find_left = function Left x -> Some x | Right _ -> None
let find_right = function Left _ -> None | Right y -> Some y
let map ~left ~right = function Left x -> Left (left x) | Right y -> Right (right y)
let map_left f e = map ~left:f ~right:(fun y -> y) e
let map_right f e = map ~left:(fun x -> x) ~right:f e
let fold ~left ~right = function Left x -> left x | Right y -> right y
let iter = fold
let for_all = fold

let equal ~left ~right a b =
  match (a, b) with Left x, Left y -> left x y | Right x, Right y -> right x y | _ -> false

let compare ~left ~right a b =
  match (a, b) with
  | Left x, Left y -> left x y
  | Right x, Right y -> right x y
  | _ -> if is_left a then -1 else 1
