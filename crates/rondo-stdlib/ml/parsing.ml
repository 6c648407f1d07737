(* An LALR(1) automaton, with Berkeley Yacc's tables and its recovery from errors. *)

(* A symbol on the stack, with the state that it led to. *)
type symbol = { state : int; value : Obj.t; start : Lexing.position; stop : Lexing.position }

(* The stack, newest first, of which the rule that is being reduced takes [length] symbols. *)
type parser_env = { stack : symbol list; length : int }

type parse_tables = {
  actions : (parser_env -> Obj.t) array;
  transl_const : int array;
  transl_block : int array;
  lhs : string;
  len : string;
  defred : string;
  dgoto : string;
  sindex : string;
  rindex : string;
  gindex : string;
  tablesize : int;
  table : string;
  check : string;
  error_function : string -> unit;
  names_const : string;
  names_block : string;
}

exception Parse_error
exception YYexit of Obj.t

let parse_error (_ : string) = ()

(* What an action can ask *)

let idle = { stack = []; length = 0 }
let reducing = ref idle
let is_offending : (Obj.t -> bool) ref = ref (fun _ -> false)
let nowhere = { state = 0; value = Obj.repr (); start = Lexing.dummy_pos; stop = Lexing.dummy_pos }

let rec drop count stack =
  match stack with _ :: below when count > 0 -> drop (count - 1) below | _ -> stack

let top = function symbol :: _ -> symbol | [] -> nowhere

let rec value_at depth = function
  | symbol :: below -> if depth > 0 then value_at (depth - 1) below else symbol.value
  | [] -> nowhere.value

let peek_val env depth = Obj.obj (value_at depth env.stack)
let right_side n = top (drop (!reducing.length - n) !reducing.stack)
let rhs_start_pos n = (right_side n).start
let rhs_end_pos n = (right_side n).stop
let symbol_end_pos () = (top !reducing.stack).stop

let symbol_start_pos () =
  let rec from n =
    if n > !reducing.length then symbol_end_pos ()
    else if rhs_start_pos n <> rhs_end_pos n then rhs_start_pos n
    else from (n + 1)
  in
  from 1

let rhs_start n = (rhs_start_pos n).pos_cnum
let rhs_end n = (rhs_end_pos n).pos_cnum
let symbol_start () = (symbol_start_pos ()).pos_cnum
let symbol_end () = (symbol_end_pos ()).pos_cnum
let clear_parser () = reducing := idle
let is_current_lookahead token = !is_offending (Obj.repr token)

(* The tables *)

let end_code = 0
let error_code = 256
let no_code = -1

(* A move is the state to shift to, one of these, or [first_reduction] less a rule. *)
let failure = -1
let need_token = -2
let first_reduction = -3

external choose : parse_tables -> state:int -> code:int -> int = "rondo_parser_choose"

(* The stack, with one symbol of this value in the place of the rule's. *)
external replace : parse_tables -> rule:int -> symbol list -> Obj.t -> empty:symbol -> symbol list
  = "rondo_parser_reduce"

external load : string -> int -> int = "%caml_string_get16"

let code_of tables token =
  if Obj.is_int token then tables.transl_const.(Obj.obj token)
  else tables.transl_block.(Obj.tag token)

(* Tracing *)

external format_float : string -> float -> string = "caml_format_float"

let is_tracing = ref false
let set_trace enabled = let previous = !is_tracing in is_tracing := enabled; previous
let trace state step = prerr_endline ("State " ^ string_of_int state ^ ": " ^ step)

let describe_token tables token =
  let name names i =
    match List.nth_opt (String.split_on_char '\000' names) i with
    | None -> "<unknown token>"
    | Some name -> name
  in
  let describe value =
    if Obj.is_int value then string_of_int (Obj.obj value)
    else if Obj.tag value = Obj.string_tag then Obj.obj value
    else if Obj.tag value = Obj.double_tag then format_float "%g" (Obj.obj value)
    else "_"
  in
  if Obj.is_int token then name tables.names_const (Obj.obj token)
  else name tables.names_block (Obj.tag token) ^ "(" ^ describe (Obj.field token 0) ^ ")"

(* The automaton *)

type t = {
  tables : parse_tables;
  read : t -> int -> unit;  (* Sets the next two fields. Takes the state, for the trace. *)
  mutable latest : symbol;  (* The token that was read last. *)
  mutable lookahead : int;  (* Its code, until it is shifted or dropped. *)
  mutable quiet : int;  (* How many tokens must be shifted before another error is reported. *)
}

let quiet_after_error = 3

let rec run p stack =
  let state = match stack with symbol :: _ -> symbol.state | [] -> 0 in
  let move = choose p.tables ~state ~code:p.lookahead in
  if move >= 0 then begin
    if !is_tracing then trace state ("shift to state " ^ string_of_int move);
    p.lookahead <- no_code;
    if p.quiet > 0 then p.quiet <- p.quiet - 1;
    run p ({ p.latest with state = move } :: stack)
  end
  else if move = need_token then (p.read p state; run p stack)
  else if move = failure then begin
    if p.quiet = 0 then p.tables.error_function "syntax error";
    recover p ~failed_in:state stack
  end
  else reduce p stack (first_reduction - move)

and reduce p stack rule =
  let tables = p.tables and env = { stack; length = load p.tables.len (2 * rule) } in
  if !is_tracing then trace (top stack).state ("reduce by rule " ^ string_of_int rule);
  reducing := env;
  match tables.actions.(rule) env with
  | value -> run p (replace tables ~rule stack value ~empty:nowhere)
  | exception Parse_error ->
    let { state; _ } = top (replace tables ~rule stack (Obj.repr ()) ~empty:nowhere) in
    recover p ~failed_in:state (drop (env.length - 1) stack)

(* Goes back to a state that expects [error] or, if that has just been done, drops a token. *)
and recover p ~failed_in stack =
  let rec unwind = function
    | [] -> if !is_tracing then prerr_endline "No more states to discard"; raise Parse_error
    | symbol :: below as stack -> (
      let tell step = if !is_tracing then prerr_endline (step ^ string_of_int symbol.state) in
      match choose p.tables ~state:symbol.state ~code:error_code with
      | state when state >= 0 ->
        tell "Recovering in state ";
        if !is_tracing then trace failed_in ("shift to state " ^ string_of_int state);
        run p ({ p.latest with state } :: stack)
      | _ -> tell "Discarding state "; unwind below)
  in
  if p.quiet < quiet_after_error then (p.quiet <- quiet_after_error; unwind stack)
  else if p.lookahead = end_code then raise Parse_error
  else begin
    if !is_tracing then prerr_endline "Discarding last token read";
    p.lookahead <- no_code;
    run p stack
  end

let yyparse tables entry_point lexer (lexbuf : Lexing.lexbuf) =
  let read p state =
    let token = Obj.repr (lexer lexbuf) in
    if !is_tracing then trace state ("read token " ^ describe_token tables token);
    let value = if Obj.is_int token then Obj.repr () else Obj.field token 0 in
    p.latest <- { state = 0; value; start = lexbuf.lex_start_p; stop = lexbuf.lex_curr_p };
    p.lookahead <- code_of tables token
  in
  let latest = { nowhere with stop = lexbuf.lex_curr_p } and outer = !reducing in
  let p = { tables; read; latest; lookahead = entry_point; quiet = 0 } in
  try run p [] with
  | YYexit result -> reducing := outer; Obj.obj result
  | error ->
    reducing := outer;
    is_offending := (fun token -> p.lookahead = code_of tables token);
    raise error
