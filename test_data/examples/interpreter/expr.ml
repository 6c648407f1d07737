type operator = Add | Subtract | Multiply | Divide | Remainder | Equal | Less

type t = { line : int; shape : shape }

and shape =
  | Nil
  | Bool of bool
  | Number of int
  | Text of string
  | Variable of string
  | List of t list
  | Function of string list * Stmt.t list
  | Not of t
  | And of t * t
  | Or of t * t
  | Binary of operator * t * t
  | Index of t * t
  | Call of t * t list

let verb = function
  | Add -> "add"
  | Subtract -> "subtract"
  | Multiply -> "multiply"
  | Divide | Remainder -> "divide"
  | Equal | Less -> "compare"
