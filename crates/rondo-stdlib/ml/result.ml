type ('a, 'e) t = ('a, 'e) result = Ok of 'a | Error of 'e

let ok x = Ok x
let error e = Error e
let value r ~default = match r with Error _ -> default | Ok x -> x
let get_ok = function Error _ -> invalid_arg "result is Error _" | Ok x -> x
let get_error = function Error e -> e | Ok _ -> invalid_arg "result is Ok _"
let bind r f = match r with Error _ as failed -> failed | Ok x -> f x
let join r = bind r (fun inner -> inner)
let map f = function Error _ as failed -> failed | Ok x -> Ok (f x)
let map_error f = function Error e -> Error (f e) | Ok _ as succeeded -> succeeded
let fold ~ok ~error = function Error e -> error e | Ok x -> ok x
let iter f r = fold ~ok:f ~error:ignore r
let iter_error f r = fold ~ok:ignore ~error:f r
let is_ok = function Error _ -> false | Ok _ -> true
let is_error r = not (is_ok r)

let equal ~ok ~error a b =
  match (a, b) with Ok x, Ok y -> ok x y | Error x, Error y -> error x y | _ -> false

let compare ~ok ~error a b =
  match (a, b) with
  | Ok x, Ok y -> ok x y
  | Error x, Error y -> error x y
  | _ -> if is_ok a then -1 else 1

let to_option = function Error _ -> None | Ok x -> Some x
let to_list r = Option.to_list (to_option r)
let to_seq r = Option.to_seq (to_option r)
