let rec parse tokens =
  match Atom.parse tokens with
  | left, Token.Times :: rest ->
      let right, rest = parse rest in
      (left * right, rest)
  | parsed -> parsed
