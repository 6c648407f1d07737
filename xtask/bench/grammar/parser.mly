%token <int> NUMBER
%token <string> NAME
%token PLUS TIMES OPEN CLOSE SEMICOLON END
%left PLUS
%left TIMES
%start total
%type <int> total
%%
total: lines END { $1 };
lines: { 0 } | lines term SEMICOLON { $1 + $2 };
term:
  | NUMBER { $1 }
  | NAME { String.length $1 }
  | term PLUS term { $1 + $3 }
  | term TIMES term { $1 * $3 }
  | OPEN term CLOSE { $2 };
