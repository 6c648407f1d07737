type t = Lexer.term list

let parse text = Lexer.terms (Lexing.from_string text)

let term sheet : Lexer.term -> int = function
  | Number n -> n
  | Cell name -> Sheet.value sheet name
  | Year -> 1900 + (Unix.gmtime (Sheet.time sheet)).tm_year

let value sheet formula = List.fold_left (fun sum it -> sum + term sheet it) 0 formula
