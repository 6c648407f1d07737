let token : char -> Token.t = function
  | '+' -> Plus
  | '*' -> Times
  | '(' -> Open
  | ')' -> Close
  | digit -> Number (Char.code digit - Char.code '0')

let read text = List.of_seq (Seq.map token (String.to_seq text))
