(* Evaluates a long list of sums and products. *)
let text = String.concat "" (List.init 20_000 (fun i -> Printf.sprintf "(alpha_%d + %d) * beta; # note\n" i i))

let () = for _ = 1 to 15 do Printf.printf "%d\n" (Parser.total Lexer.token (Lexing.from_string text)) done
