type 'a t = 'a option = None | Some of 'a

let none = None
let some x = Some x
let value o ~default = match o with None -> default | Some x -> x
let get = function None -> invalid_arg "option is None" | Some x -> x
let bind o f = match o with None -> None | Some x -> f x
let join o = value o ~default:None
let map f = function None -> None | Some x -> Some (f x)
let fold ~none ~some = function None -> none | Some x -> some x
let iter f = function None -> () | Some x -> f x
let is_none o = o == None
let is_some o = o != None
let equal eq a b = match (a, b) with Some x, Some y -> eq x y | _ -> a == b

let compare cmp a b =
  match (a, b) with Some x, Some y -> cmp x y | _ -> compare (is_some a) (is_some b)

let to_result ~none = function None -> Error none | Some x -> Ok x
let to_list = function None -> [] | Some x -> [ x ]
let rec to_seq o () = match o with None -> Seq.Nil | Some x -> Seq.Cons (x, to_seq None)
