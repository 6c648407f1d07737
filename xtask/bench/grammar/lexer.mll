{ open Parser }

rule token = parse
  | [' ' '\n']+ | '#' [^ '\n']* { token lexbuf }
  | ['0'-'9']+ as digits { NUMBER (int_of_string digits) }
  | ['a'-'z'] ['a'-'z' '0'-'9' '_']* as name { NAME name }
  | '+' { PLUS }
  | '*' { TIMES }
  | '(' { OPEN }
  | ')' { CLOSE }
  | ';' { SEMICOLON }
  | eof { END }
