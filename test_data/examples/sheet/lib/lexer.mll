{ type term = Number of int | Cell of string | Year }

rule terms = parse
  | [' ' '+'] { terms lexbuf }
  | ['0'-'9']+ as digits { Number (int_of_string digits) :: terms lexbuf }
  | ['A'-'Z'] ['0'-'9']+ as name { Cell name :: terms lexbuf }
  | "year" { Year :: terms lexbuf }
  | eof { [] }
