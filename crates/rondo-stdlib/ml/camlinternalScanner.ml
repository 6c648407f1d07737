exception Scan_failure of string

type t = {
  name : string;
  close : unit -> unit;
  fetch : unit -> char;
  token : Buffer.t;
  mutable lookahead : int;  (* A character's code, or -1 if none has been fetched. *)
  mutable ended : bool;
  mutable budget : int;  (* How many more characters the current token may take. *)
  mutable fetched : int;
  mutable lines : int;
  mutable tokens : int;
}

let create ~name ~close fetch =
  { name; close; fetch; token = Buffer.create 64; lookahead = -1; ended = false; budget = 0;
    fetched = 0; lines = 0; tokens = 0 }

let at_end s =
  (if s.lookahead < 0 then
     match s.fetch () with
     | c ->
       s.lookahead <- Char.code c;
       s.fetched <- s.fetched + 1;
       if c = '\n' then s.lines <- s.lines + 1
     | exception End_of_file -> s.ended <- true);
  s.ended

let name s = s.name
let close s = s.close ()
let at_start s = s.fetched = 0
let characters_read s = if s.lookahead < 0 then s.fetched else s.fetched - 1
let lines_read s = s.lines
let tokens_read s = s.tokens
let peek s = if at_end s then raise End_of_file else Char.unsafe_chr s.lookahead
let fail problem = raise (Scan_failure problem)
let quote c = "'" ^ Char.escaped c ^ "'"

(* Taking characters *)

let skip s = s.lookahead <- -1; s.budget <- s.budget - 1
let keep_as s c = Buffer.add_char s.token c; skip s
let keep s = keep_as s (peek s)
let is_exhausted s = s.budget = 0 || at_end s
let next_is s accepts = (not (is_exhausted s)) && accepts (Char.unsafe_chr s.lookahead)
let keep_if s accepts = next_is s accepts && (keep s; true)
let keep_while s accepts = while next_is s accepts do keep_as s (Char.unsafe_chr s.lookahead) done
let mismatch wanted found = fail ("looking for " ^ quote wanted ^ ", found " ^ quote found)
let skip_exactly s wanted = if peek s = wanted then skip s else mismatch wanted (peek s)
let is_space = function ' ' | '\t' | '\n' | '\r' -> true | _ -> false

let expect s = function
  | ' ' -> while (not (at_end s)) && is_space (peek s) do skip s done
  | '\n' -> if peek s = '\r' then skip s; skip_exactly s '\n'
  | c -> skip_exactly s c

let token s width read =
  Buffer.clear s.token;
  s.budget <- width;
  read s;
  s.tokens <- s.tokens + 1;
  Buffer.contents s.token

let need_budget s what =
  if s.budget = 0 then
    fail ("scanning of " ^ what ^ " failed: the specified length was too short for token")

(* Integers *)

let is_binary c = c = '0' || c = '1'
let is_octal c = c >= '0' && c <= '7'
let is_decimal c = c >= '0' && c <= '9'
let is_hex = function '0' .. '9' | 'a' .. 'f' | 'A' .. 'F' -> true | _ -> false
let is_letter letter c = Char.lowercase_ascii c = letter

let rec any_digits s is_digit =
  keep_while s is_digit;
  if next_is s (fun c -> c = '_') then (skip s; any_digits s is_digit)

let some_digits s is_digit ~plural ~singular =
  need_budget s plural;
  if not (is_digit (peek s)) then fail ("character " ^ quote (peek s) ^ " is not a " ^ singular);
  any_digits s is_digit

let decimal s = some_digits s is_decimal ~plural:"decimal digits" ~singular:"decimal digit"
let binary s = some_digits s is_binary ~plural:"digits" ~singular:"valid binary digit"
let octal s = some_digits s is_octal ~plural:"digits" ~singular:"valid octal digit"
let hex s = some_digits s is_hex ~plural:"digits" ~singular:"valid hexadecimal digit"
let sign s = if peek s = '-' || peek s = '+' then keep s
let signed_decimal s = sign s; decimal s

let signed_in_any_base s =
  sign s;
  if peek s <> '0' then decimal s
  else begin
    keep s;
    if keep_if s (is_letter 'x') then hex s
    else if keep_if s (fun c -> c = 'o') then octal s
    else if keep_if s (fun c -> c = 'b') then binary s
    else any_digits s is_decimal
  end

let integer s letter ~width =
  match letter with
  | 'd' -> token s width signed_decimal
  | 'i' -> token s width signed_in_any_base
  | 'u' -> "0u" ^ token s width decimal
  | 'o' -> "0o" ^ token s width octal
  | _ -> "0x" ^ token s width hex

(* Floats *)

let is_point c = c = '.'

let within s limit read =
  let set_aside = s.budget - min s.budget limit in
  s.budget <- s.budget - set_aside;
  read s;
  s.budget <- s.budget + set_aside

let decimal_tail s precision =
  if keep_if s is_point then
    within s precision (fun s -> if next_is s is_decimal then any_digits s is_decimal);
  if keep_if s (is_letter 'e') then signed_decimal s

let require_hex holds = if not holds then fail "not a valid float in hexadecimal notation"

let hex_tail s precision =
  if keep_if s is_point && next_is s (fun c -> not (is_letter 'p' c)) then within s precision hex;
  if keep_if s (is_letter 'p') then (require_hex (not (is_exhausted s)); signed_decimal s)

let plain_float precision s = sign s; any_digits s is_decimal; decimal_tail s precision

let hex_float precision s =
  let spell word = String.iter (fun letter -> require_hex (keep_if s (is_letter letter))) word in
  require_hex (not (is_exhausted s));
  sign s;
  if next_is s (is_letter 'n') then spell "nan"
  else if next_is s (is_letter 'i') then spell "infinity"
  else begin
    spell "0x";
    if next_is s (fun c -> not (is_point c || is_letter 'p' c)) then hex s;
    hex_tail s precision
  end

let float_literal precision s =
  let require holds = if not holds then fail "no dot or exponent part found in float token" in
  let need_more s = require (not (is_exhausted s)) in
  need_more s;
  sign s;
  let starts_with_zero = next_is s (fun c -> c = '0') in
  require (keep_if s is_decimal);
  if starts_with_zero && keep_if s (is_letter 'x') then begin
    need_more s;
    hex s;
    require (next_is s (fun c -> is_point c || is_letter 'p' c));
    hex_tail s precision
  end
  else begin
    any_digits s is_decimal;
    require (next_is s (fun c -> is_point c || is_letter 'e' c));
    decimal_tail s precision
  end

let float s letter ~width ~precision =
  let read = match letter with 'F' -> float_literal | 'h' | 'H' -> hex_float | _ -> plain_float in
  float_of_string (token s width (read precision))

(* Text *)

let word s ~stop ~width =
  token s width (fun s ->
    match stop with
    | None -> keep_while s (fun c -> not (is_space c))
    | Some stop -> keep_while s (fun c -> c <> stop); if not (is_exhausted s) then skip s)

let run s accepts ~stop ~width =
  token s width (fun s ->
    keep_while s (match stop with None -> accepts | Some stop -> fun c -> c <> stop && accepts c);
    match (at_end s, stop) with false, Some stop -> skip_exactly s stop | _ -> ())

let char s = (token s 1 keep).[0]

let bool s =
  let width =
    match peek s with
    | 't' -> 4
    | 'f' -> 5
    | c -> fail ("the character " ^ quote c ^ " cannot start a boolean")
  in
  let text = word s ~stop:None ~width in
  match bool_of_string_opt text with Some b -> b | None -> fail ("invalid boolean '" ^ text ^ "'")

(* Character and string literals *)

let peek_inside s what =
  need_budget s what;
  if at_end s then
    fail ("scanning of " ^ what ^ " failed: premature end of file occurred before end of token");
  peek s

let illegal_escape c = fail ("illegal escape character " ^ quote c)

(* The two digits after the current character. The second is left unread. *)
let two_more_digits s is_digit =
  String.init 2 (fun _ ->
    skip s;
    let c = if at_end s then '\000' else peek s in
    if is_digit c then c else illegal_escape c)

let escape s =
  keep_as s
    (match peek_inside s "a Char" with
    | ('\\' | '\'' | '"') as c -> c
    | 'n' -> '\n'
    | 't' -> '\t'
    | 'b' -> '\b'
    | 'r' -> '\r'
    | 'x' -> Char.chr (int_of_string ("0x" ^ two_more_digits s is_hex))
    | '0' .. '9' as first ->
      let digits = String.make 1 first ^ two_more_digits s is_decimal in
      let code = int_of_string digits in
      if code > 255 then fail ("bad character decimal encoding \\" ^ digits) else Char.chr code
    | c -> illegal_escape c)

let char_literal s =
  let read s =
    skip_exactly s '\'';
    if peek_inside s "a Char" = '\\' then (skip s; escape s) else keep s;
    ignore (peek_inside s "a Char");
    skip_exactly s '\''
  in
  (token s max_int read).[0]

let string_literal s ~width =
  let next s = peek_inside s "a String" in
  let skip_line_break s = skip s; while next s = ' ' do skip s done in
  let after_backslash s =
    match next s with
    | '\n' -> skip_line_break s
    | '\r' -> skip s; if next s = '\n' then skip_line_break s else keep_as s '\r'
    | _ -> escape s
  in
  token s width (fun s ->
    skip_exactly s '"';
    while next s <> '"' do
      if peek s = '\\' then (skip s; after_backslash s) else keep s
    done;
    skip s)
