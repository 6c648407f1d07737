(* Expressions, by precedence climbing. The body of a function is left to [Parse_stmt]. *)

open Expr

let binary operator a b = Binary (operator, a, b)
let negated shape a b = Not { line = a.line; shape = shape a b }

(* Pebble evaluates `a > b` as `b < a`, so its right operand comes first. *)
let greater = Fun.flip (binary Less)

(* From the loosest to the tightest. *)
let levels =
  [
    [ ("or", fun a b -> Or (a, b)) ];
    [ ("and", fun a b -> And (a, b)) ];
    [ ("==", binary Equal); ("!=", negated (binary Equal)) ];
    [ ("<", binary Less); (">", greater); ("<=", negated greater); (">=", negated (binary Less)) ];
    [ ("+", binary Add); ("-", binary Subtract) ];
    [ ("*", binary Multiply); ("/", binary Divide); ("%", binary Remainder) ];
  ]

let rec expr lexer = infix levels lexer

and infix levels lexer =
  match levels with
  | [] -> prefix lexer
  | operators :: tighter ->
    let rec extend left =
      let line = Lexer.line lexer in
      match List.find_opt (fun (symbol, _) -> Lexer.accept lexer symbol) operators with
      | Some (_, build) -> extend { line; shape = build left (infix tighter lexer) }
      | None -> left
    in
    extend (infix tighter lexer)

and prefix lexer =
  let line = Lexer.line lexer in
  if Lexer.accept lexer "!" then { line; shape = Not (prefix lexer) }
  else if Lexer.accept lexer "-" then
    { line; shape = Binary (Subtract, { line; shape = Number 0 }, prefix lexer) }
  else postfix lexer { line; shape = atom lexer }

and postfix lexer operand =
  let extend shape = postfix lexer { operand with shape } in
  if Lexer.accept lexer "(" then extend (Call (operand, Lexer.list lexer ~until:")" expr))
  else if Lexer.accept lexer "[" then extend (Index (operand, closed_by "]" lexer))
  else operand

and closed_by symbol lexer =
  let inner = expr lexer in
  Lexer.expect lexer symbol;
  inner

and atom lexer =
  let single shape =
    Lexer.advance lexer;
    shape
  in
  match Lexer.peek lexer with
  | Number n -> single (Number n)
  | Text text -> single (Text text)
  | Name name -> single (Variable name)
  | Symbol "nil" -> single Nil
  | Symbol "true" -> single (Bool true)
  | Symbol "false" -> single (Bool false)
  | _ when Lexer.accept lexer "fn" -> func lexer
  | _ when Lexer.accept lexer "[" -> List (Lexer.list lexer ~until:"]" expr)
  | _ when Lexer.accept lexer "(" -> (closed_by ")" lexer).shape
  | _ -> Lexer.expected lexer "an expression"

and func lexer =
  Lexer.expect lexer "(";
  let parameters = Lexer.list lexer ~until:")" Lexer.name in
  Function (parameters, Parse_stmt.block lexer)
