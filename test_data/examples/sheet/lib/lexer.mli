type term = Number of int | Cell of string | Year

val terms : Lexing.lexbuf -> term list
