type _ term =
  | Int : int -> int term
  | Is_zero : int term -> bool term
  | If : bool term * 'a term * 'a term -> 'a term
  | Pair : 'a term * 'b term -> ('a * 'b) term
  | First : ('a * _) term -> 'a term

let rec eval : type a. a term -> a = function
  | Int n -> n
  | Is_zero n -> eval n = 0
  | If (test, yes, no) -> if eval test then eval yes else eval no
  | Pair (a, b) -> (eval a, eval b)
  | First pair -> fst (eval pair)

let () = Printf.printf "%d\n" (eval (If (Is_zero (Int 1), Int 2, First (Pair (Int 3, Is_zero (Int 0))))))
