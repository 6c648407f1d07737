type position = { pos_fname : string; pos_lnum : int; pos_bol : int; pos_cnum : int }

type lexbuf = {
  refill_buff : lexbuf -> unit;
  mutable lex_buffer : bytes;
  mutable lex_buffer_len : int;
  mutable lex_abs_pos : int;
  mutable lex_start_pos : int;
  mutable lex_curr_pos : int;
  mutable lex_last_pos : int;
  mutable lex_last_action : int;
  mutable lex_eof_reached : bool;
  mutable lex_mem : int array;
  mutable lex_start_p : position;
  mutable lex_curr_p : position;
}

type lex_tables = {
  lex_base : string;
  lex_backtrk : string;
  lex_default : string;
  lex_trans : string;
  lex_check : string;
  lex_base_code : string;
  lex_backtrk_code : string;
  lex_default_code : string;
  lex_trans_code : string;
  lex_check_code : string;
  lex_code : string;
}

let dummy_pos = { pos_fname = ""; pos_lnum = 0; pos_bol = 0; pos_cnum = -1 }
let first_pos = { pos_fname = ""; pos_lnum = 1; pos_bol = 0; pos_cnum = 0 }

(* Buffers *)

let create ~with_positions refill_buff lex_buffer ~complete =
  let position = if with_positions then first_pos else dummy_pos in
  { refill_buff; lex_buffer; lex_buffer_len = (if complete then Bytes.length lex_buffer else 0);
    lex_abs_pos = 0; lex_start_pos = 0; lex_curr_pos = 0; lex_last_pos = 0; lex_last_action = 0;
    lex_eof_reached = complete; lex_mem = [||]; lex_start_p = position; lex_curr_p = position }

(* Drops what precedes the current lexeme, and grows the buffer if that frees too little. *)
let make_room b extra =
  let dropped = b.lex_start_pos and size = Bytes.length b.lex_buffer in
  let kept = b.lex_buffer_len - dropped in
  let target = if kept + extra > size then Bytes.create (2 * size) else b.lex_buffer in
  Bytes.blit b.lex_buffer dropped target 0 kept;
  b.lex_buffer <- target;
  b.lex_buffer_len <- kept;
  b.lex_abs_pos <- b.lex_abs_pos + dropped;
  b.lex_start_pos <- 0;
  b.lex_curr_pos <- b.lex_curr_pos - dropped;
  b.lex_last_pos <- b.lex_last_pos - dropped;
  Array.map_inplace (fun pos -> if pos >= 0 then pos - dropped else pos) b.lex_mem

let refill read block b =
  let count = read block (Bytes.length block) in
  if count <= 0 then b.lex_eof_reached <- true
  else begin
    if b.lex_buffer_len + count > Bytes.length b.lex_buffer then make_room b count;
    Bytes.blit block 0 b.lex_buffer b.lex_buffer_len count;
    b.lex_buffer_len <- b.lex_buffer_len + count
  end

let from_function ?(with_positions = true) read =
  create ~with_positions (refill read (Bytes.create 512)) (Bytes.create 1024) ~complete:false

let from_channel ?with_positions channel =
  from_function ?with_positions (fun block len -> input channel block 0 len)

let from_string ?(with_positions = true) text =
  create ~with_positions (fun b -> b.lex_eof_reached <- true) (Bytes.of_string text) ~complete:true

(* Positions and lexemes *)

let with_positions b = b.lex_curr_p != dummy_pos
let set_filename b pos_fname = b.lex_curr_p <- { b.lex_curr_p with pos_fname }

let set_position b position =
  b.lex_curr_p <- { position with pos_fname = b.lex_curr_p.pos_fname };
  b.lex_abs_pos <- position.pos_cnum

let new_line b =
  let p = b.lex_curr_p in
  if with_positions b then
    b.lex_curr_p <- { p with pos_lnum = p.pos_lnum + 1; pos_bol = p.pos_cnum }

let flush_input b =
  b.lex_buffer_len <- 0;
  b.lex_curr_pos <- 0;
  b.lex_abs_pos <- 0;
  if with_positions b then b.lex_curr_p <- { first_pos with pos_fname = b.lex_curr_p.pos_fname }

let sub_lexeme b start stop = Bytes.sub_string b.lex_buffer start (stop - start)
let sub_lexeme_opt b start stop = if start < 0 then None else Some (sub_lexeme b start stop)
let sub_lexeme_char b pos = Bytes.get b.lex_buffer pos
let sub_lexeme_char_opt b pos = if pos < 0 then None else Some (sub_lexeme_char b pos)
let lexeme b = sub_lexeme b b.lex_start_pos b.lex_curr_pos
let lexeme_char b i = sub_lexeme_char b (b.lex_start_pos + i)
let lexeme_start_p b = b.lex_start_p
let lexeme_end_p b = b.lex_curr_p
let lexeme_start b = b.lex_start_p.pos_cnum
let lexeme_end b = b.lex_curr_p.pos_cnum

(* Running an automaton *)

(* Whether the patterns bind, and the position of a buffer that keeps none. *)
type mode = { binds : bool; untracked : position }

(* The action that matched, or [lnot state] if the buffer must be refilled first. *)
external scan : lex_tables -> int -> lexbuf -> mode -> int = "rondo_run_lexer"

let engine tables state b = scan tables state b { binds = false; untracked = dummy_pos }
let new_engine tables state b = scan tables state b { binds = true; untracked = dummy_pos }
