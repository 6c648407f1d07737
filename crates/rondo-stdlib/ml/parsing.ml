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
let peek_val env depth = Obj.obj (top (drop depth env.stack)).value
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
let no_entry = -1

external load : string -> int -> int = "%caml_string_get16"

let entry table i = (load table (2 * i) lxor 0x8000) - 0x8000

(* The rows of all tables overlap in [table]; [check] tells whose column an entry is in. *)
let lookup tables rows row column =
  let base = entry rows row in
  let i = base + column in
  if base <> 0 && i >= 0 && i <= tables.tablesize && entry tables.check i = column then
    entry tables.table i
  else no_entry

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

let lookahead p state =
  if p.lookahead = no_code then p.read p state;
  p.lookahead

let rec run p stack =
  let tables = p.tables and state = (top stack).state in
  let default = entry tables.defred state in
  if default <> 0 then reduce p stack default
  else
    let code = lookahead p state in
    let next = lookup tables tables.sindex state code in
    if next <> no_entry then begin
      if !is_tracing then trace state ("shift to state " ^ string_of_int next);
      p.lookahead <- no_code;
      if p.quiet > 0 then p.quiet <- p.quiet - 1;
      run p ({ p.latest with state = next } :: stack)
    end
    else
      let rule = lookup tables tables.rindex state code in
      if rule <> no_entry then reduce p stack rule
      else begin
        if p.quiet = 0 then tables.error_function "syntax error";
        recover p ~failed_in:state stack
      end

and reduce p stack rule =
  let tables = p.tables and env = { stack; length = entry p.tables.len rule } in
  if !is_tracing then trace (top stack).state ("reduce by rule " ^ string_of_int rule);
  reducing := env;
  let below = drop env.length stack and left = entry tables.lhs rule in
  let state = lookup tables tables.gindex left (top below).state in
  let state = if state <> no_entry then state else entry tables.dgoto left in
  match tables.actions.(rule) env with
  | exception Parse_error -> recover p ~failed_in:state (drop (env.length - 1) stack)
  | value ->
    let stop = (top stack).stop in
    let start = if env.length = 0 then stop else (top (drop (env.length - 1) stack)).start in
    run p ({ state; value; start; stop } :: below)

(* Goes back to a state that expects [error] or, if that has just been done, drops a token. *)
and recover p ~failed_in stack =
  let rec unwind = function
    | [] -> if !is_tracing then prerr_endline "No more states to discard"; raise Parse_error
    | symbol :: below as stack -> (
      let tell step = if !is_tracing then prerr_endline (step ^ string_of_int symbol.state) in
      match lookup p.tables p.tables.sindex symbol.state error_code with
      | state when state <> no_entry ->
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
  | failure ->
    reducing := outer;
    is_offending := (fun token -> p.lookahead = code_of tables token);
    raise failure
