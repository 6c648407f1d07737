(* Counts the tokens of a long text. *)
let text = String.concat "" (List.init 20_000 (fun i -> Printf.sprintf "(alpha_%d + %d) * beta; # note\n" i i))

let rec count n buffer = if Lexer.token buffer = Parser.END then n else count (n + 1) buffer
let () = for _ = 1 to 20 do Printf.printf "%d\n" (count 0 (Lexing.from_string text)) done
