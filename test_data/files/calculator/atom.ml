let parse : Token.t list -> int * Token.t list = function
  | Number n :: rest -> (n, rest)
  | Open :: rest -> (
      match Sum.parse rest with n, Close :: rest -> (n, rest) | _ -> failwith "no )")
  | _ -> failwith "no number"
