type t =
  | Nil
  | Bool of bool
  | Number of int
  | Text of string
  | List of t Dynarray.t
  | Closure of { parameters : string list; body : Stmt.t list; env : Env.t }
  | Builtin of (line:int -> t list -> t)

let of_list items = List (Dynarray.of_list items)
let is_true = function Nil | Bool false -> false | _ -> true

let kind = function
  | Nil -> "nil"
  | Bool _ -> "a boolean"
  | Number _ -> "a number"
  | Text _ -> "a text"
  | List _ -> "a list"
  | Closure _ | Builtin _ -> "a function"

let items ~line = function
  | List items -> items
  | other -> Problem.at line "expected a list, but found %s" (kind other)

let rec equal a b =
  match (a, b) with
  | Nil, Nil -> true
  | Bool a, Bool b -> a = b
  | Number a, Number b -> a = b
  | Text a, Text b -> a = b
  | List a, List b -> List.equal equal (Dynarray.to_list a) (Dynarray.to_list b)
  | _ -> a == b

let rec to_string = function
  | Nil -> "nil"
  | Bool b -> string_of_bool b
  | Number n -> string_of_int n
  | Text text -> text
  | List items -> "[" ^ String.concat ", " (List.map to_string (Dynarray.to_list items)) ^ "]"
  | Closure { parameters; _ } -> "fn(" ^ String.concat ", " parameters ^ ")"
  | Builtin _ -> "fn(...)"
