(* Statements. The expressions in them are left to [Parse_expr]. *)

open Stmt

let rec statement lexer =
  if Lexer.accept lexer "let" then begin
    let name = Lexer.name lexer in
    Lexer.expect lexer "=";
    Let (name, Parse_expr.closed_by ";" lexer)
  end
  else if Lexer.accept lexer "fn" then
    let line = Lexer.line lexer in
    let name = Lexer.name lexer in
    Let (name, { line; shape = Parse_expr.func lexer })
  else if Lexer.accept lexer "if" then conditional lexer
  else if Lexer.accept lexer "while" then
    let condition = Parse_expr.expr lexer in
    While (condition, block lexer)
  else if Lexer.accept lexer "for" then begin
    let name = Lexer.name lexer in
    Lexer.expect lexer "in";
    let items = Parse_expr.expr lexer in
    For (name, items, block lexer)
  end
  else if Lexer.accept lexer "return" then Return (Parse_expr.closed_by ";" lexer)
  else
    let first = Parse_expr.expr lexer in
    if Lexer.accept lexer "=" then Assign (first, Parse_expr.closed_by ";" lexer)
    else begin
      Lexer.expect lexer ";";
      Do first
    end

and conditional lexer =
  let condition = Parse_expr.expr lexer in
  let yes = block lexer in
  let no =
    if not (Lexer.accept lexer "else") then []
    else if Lexer.accept lexer "if" then [ conditional lexer ]
    else block lexer
  in
  If (condition, yes, no)

and statements lexer ~is_over =
  if is_over () then []
  else
    let first = statement lexer in
    first :: statements lexer ~is_over

and block lexer =
  Lexer.expect lexer "{";
  statements lexer ~is_over:(fun () -> Lexer.accept lexer "}")

let program lexer = statements lexer ~is_over:(fun () -> Lexer.peek lexer = End)
