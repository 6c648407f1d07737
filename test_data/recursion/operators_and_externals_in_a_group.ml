module rec Parser : sig
  type 'a t
  val ( let* ) : 'a t -> ('a -> 'b t) -> 'b t
  val return : 'a -> 'a t
  val digit : int t
  val run : string -> int
end = struct
  type 'a t = string -> int -> 'a * int
  let ( let* ) first next text at = let x, at = first text at in next x text at
  let return x _ at = (x, at)
  let digit text at = (Text.(text.%[at]), at + 1)
  let run text = match Grammar.sum text 0 with n, _ -> n | exception Invalid_argument _ -> -1
end
and Grammar = struct
  open Parser
  let sum = let* a = digit in let* b = digit in return (a + b)
end
and Text = struct
  external code : char -> int = "%identity"
  let ( .%[] ) text at = Text.code text.[at] - code '0'
end

let () = Printf.printf "%d %d\n" (Parser.run "34") (Parser.run "3")
