(* The tables of this grammar, in which [*] binds tighter than [+]:

     main: lines EOF                        e: INT | e + e | e * e | ( e )
     lines: | lines e ; | lines error ; *)
type token = INT of int | PLUS | TIMES | OPEN | CLOSE | SEMI | EOF

let table numbers =
  let data = Buffer.create 16 in
  List.iter (Buffer.add_int16_le data) numbers;
  Buffer.contents data

let padded front filler back = table (front @ List.init (256 - List.length front) (fun _ -> filler) @ back)
let peek = Parsing.peek_val
let number env depth : int = peek env depth
let line env depth text = Obj.repr (text :: peek env depth)

let actions =
  [| (fun _ -> failwith "no rule");
     (fun env -> Obj.repr (List.rev (peek env 1)));
     (fun _ -> Obj.repr []);
     (fun env -> line env 2 (Printf.sprintf "%d at %d-%d" (number env 1) (Parsing.rhs_start 2) (Parsing.symbol_end ())));
     (fun env -> line env 2 (Printf.sprintf "error up to %d, from %d" (Parsing.rhs_end 3) (Parsing.symbol_start ())));
     (fun env -> if number env 0 = 0 then raise Parsing.Parse_error else peek env 0);
     (fun env -> Obj.repr (number env 2 + number env 0));
     (fun env -> Obj.repr (number env 2 * number env 0));
     (fun env -> peek env 1);
     (fun env -> raise (Parsing.YYexit (peek env 0))) |]

let tables =
  { Parsing.actions;
    transl_const = [| 258; 259; 260; 261; 262; 0 |];
    transl_block = [| 257 |];
    lhs = table [ -1; 1; 2; 2; 2; 3; 3; 3; 3; 0 ];
    len = table [ 2; 2; 0; 3; 3; 1; 3; 3; 3; 2 ];
    defred = table [ 0; 2; 0; 9; 0; 0; 5; 0; 1; 0; 4; 0; 0; 0; 3; 8; 0; 7 ];
    dgoto = table [ 2; 3; 4; 9 ];
    sindex = table [ 8; 0; 0; 0; 1; -260; 0; -242; 0; -255; 0; -245; -242; -242; 0; 0; -249; 0 ];
    rindex = table (List.init 18 (fun state -> if state = 16 then -250 else 0));
    gindex = table [ 0; 0; 0; -7 ];
    tablesize = 261;
    table = padded [ 11; 8; 10; 12; 13; 16; 17; 14; 6; 1; 13; 6; 6; 12; 13; 6; 15; 0; 7 ] 0 [ 0; 5; 6; 0; 0; 7 ];
    check =
      padded [ 7; 0; 262; 258; 259; 12; 13; 262; 258; 1; 259; 261; 262; 258; 259; 257; 261; -1; 260 ] (-1)
        [ -1; 256; 257; -1; -1; 260 ];
    error_function = Printf.printf "(%s) ";
    names_const = "";
    names_block = "" }

let lexer text (buffer : Lexing.lexbuf) =
  let i = buffer.lex_curr_p.pos_cnum in
  buffer.lex_start_p <- buffer.lex_curr_p;
  buffer.lex_curr_p <- { buffer.lex_curr_p with pos_cnum = i + 1 };
  match if i < String.length text then text.[i] else '$' with
  | '+' -> PLUS
  | '*' -> TIMES
  | '(' -> OPEN
  | ')' -> CLOSE
  | ';' -> SEMI
  | '$' -> EOF
  | digit -> INT (Char.code digit - Char.code '0')

let parse text =
  Printf.printf "%-14s" text;
  match Parsing.yyparse tables 1 (lexer text) (Lexing.from_string "") with
  | lines -> print_endline (String.concat "; " lines)
  | exception Parsing.Parse_error -> Printf.printf "gave up at the end: %b\n" (Parsing.is_current_lookahead EOF)

let () = List.iter parse [ ""; "1+2*3;(1+2)*3;"; "1++2;4;"; "1+0;5;"; ");;);7;+;"; "1+" ]
