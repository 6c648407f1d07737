(* An automaton for runs of 'a' (action 0), a line feed (1) and the end of the input (2). *)
let table size entries =
  let data = Bytes.make (2 * size) '\255' in
  List.iter (fun (i, n) -> Bytes.set_int16_le data (2 * i) n) entries;
  Bytes.to_string data

let tables =
  { Lexing.lex_base = table 4 [ (0, 0); (1, 1); (2, -2); (3, -3) ];
    lex_backtrk = table 4 [ (1, 0) ];
    lex_default = table 4 [];
    lex_trans = table 258 [ (97, 1); (10, 2); (256, 3); (98, 1) ];
    lex_check = table 258 [ (97, 0); (10, 0); (256, 0); (98, 1) ];
    lex_base_code = ""; lex_backtrk_code = ""; lex_default_code = ""; lex_trans_code =
      ""; lex_check_code = ""; lex_code = "" }

let rec tokens state buffer =
  match Lexing.engine tables state buffer with
  | 0 ->
    let p = Lexing.lexeme_start_p buffer in
    Printf.printf "%s:%d:%d length %d, to %d\n" p.pos_fname p.pos_lnum (p.pos_cnum - p.pos_bol)
      (String.length (Lexing.lexeme buffer)) (Lexing.lexeme_end buffer);
    tokens 0 buffer
  | 1 -> Lexing.new_line buffer; tokens 0 buffer
  | 2 -> print_endline "end"
  | suspended -> buffer.refill_buff buffer; tokens suspended buffer
  | exception Failure message -> print_endline message

let () =
  tokens 0 (Lexing.from_string "aa\n\nab");
  tokens 0 (Lexing.from_string ~with_positions:false "a\naaa");
  let text =
    String.concat "\n"
      (List.map (fun n -> String.make n 'a') [ 700; 3000; 1; 900 ]) and sent = ref 0
  in
  let buffer =
    Lexing.from_function (fun block room ->
      let count = min (min room 300) (String.length text - !sent) in
      String.blit text !sent block 0 count;
      sent := !sent + count;
      count)
  in
  Lexing.set_filename buffer "input";
  tokens 0 buffer
