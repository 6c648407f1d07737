let rec parse tokens =
  match Product.parse tokens with
  | left, Token.Plus :: rest ->
      let right, rest = parse rest in
      (left + right, rest)
  | parsed -> parsed
