(* Expressions. A call runs statements, which is the job of [Exec]. *)

let binary ~line (operator : Expr.operator) (a : Value.t) (b : Value.t) : Value.t =
  match (operator, a, b) with
  | Equal, _, _ -> Bool (Value.equal a b)
  | Less, Number a, Number b -> Bool (a < b)
  | Less, Text a, Text b -> Bool (a < b)
  | Add, Number a, Number b -> Number (a + b)
  | Add, Text a, _ -> Text (a ^ Value.to_string b)
  | Add, List a, List b -> Value.of_list (Dynarray.to_list a @ Dynarray.to_list b)
  | Subtract, Number a, Number b -> Number (a - b)
  | Multiply, Number a, Number b -> Number (a * b)
  | (Divide | Remainder), Number _, Number 0 -> Problem.at line "cannot divide by zero"
  | Divide, Number a, Number b -> Number (a / b)
  | Remainder, Number a, Number b -> Number (a mod b)
  | _ -> Problem.at line "cannot %s %s and %s" (Expr.verb operator) (Value.kind a) (Value.kind b)

let call ~line (callee : Value.t) arguments : Value.t =
  match callee with
  | Builtin run -> run ~line arguments
  | Closure { parameters; body; env } -> (
    let wanted = List.length parameters and given = List.length arguments in
    if wanted <> given then Problem.at line "expected %d arguments, but found %d" wanted given;
    let scope = Env.child env in
    List.iter2 (Env.define scope) parameters arguments;
    match Exec.block scope body with Returned value -> value | Next -> Nil)
  | other -> Problem.at line "cannot call %s" (Value.kind other)

let rec expr env ({ line; shape } : Expr.t) : Value.t =
  match shape with
  | Nil -> Nil
  | Bool b -> Bool b
  | Number n -> Number n
  | Text text -> Text text
  | Variable name -> !(Env.find env ~line name)
  | List items -> Value.of_list (List.map (expr env) items)
  | Function (parameters, body) -> Closure { parameters; body; env }
  | Not operand -> Bool (not (test env operand))
  | And (a, b) -> Bool (test env a && test env b)
  | Or (a, b) -> Bool (test env a || test env b)
  | Binary (operator, a, b) ->
    let a = expr env a in
    binary ~line operator a (expr env b)
  | Index (list, index) ->
    let items, index = element env ~line list index in
    Dynarray.get items index
  | Call (callee, arguments) ->
    let callee = expr env callee in
    call ~line callee (List.map (expr env) arguments)

and test env condition = Value.is_true (expr env condition)

and element env ~line list index =
  let items = Value.items ~line (expr env list) in
  match expr env index with
  | Number n when 0 <= n && n < Dynarray.length items -> (items, n)
  | other -> Problem.at line "this list has no element %s" (Value.to_string other)
