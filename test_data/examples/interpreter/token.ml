type t =
  | Number of int
  | Text of string
  | Name of string
  | Symbol of string  (** A keyword, an operator or punctuation. *)
  | End

let keywords =
  [ "and"; "else"; "false"; "fn"; "for"; "if"; "in"; "let"; "nil"; "or"; "return"; "true"; "while" ]

(* A symbol comes before its prefixes. *)
let symbols =
  [ "=="; "!="; "<="; ">="; "<"; ">"; "="; "!"; "+"; "-"; "*"; "/"; "%" ]
  @ [ "("; ")"; "["; "]"; "{"; "}"; ","; ";" ]

let of_word word = if List.mem word keywords then Symbol word else Name word

let describe = function
  | Number n -> string_of_int n
  | Text text -> Printf.sprintf "%S" text
  | Name word | Symbol word -> "`" ^ word ^ "`"
  | End -> "the end"
