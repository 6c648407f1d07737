type t = { source : string; mutable offset : int; mutable line : int; mutable token : Token.t }

let is_digit = function '0' .. '9' -> true | _ -> false
let is_word = function 'a' .. 'z' | 'A' .. 'Z' | '0' .. '9' | '_' -> true | _ -> false

let current lexer =
  if lexer.offset < String.length lexer.source then Some lexer.source.[lexer.offset] else None

let skip lexer count = lexer.offset <- lexer.offset + count

let take_while lexer wanted =
  let start = lexer.offset in
  while Option.fold (current lexer) ~none:false ~some:wanted do
    skip lexer 1
  done;
  String.sub lexer.source start (lexer.offset - start)

let looking_at lexer symbol =
  let length = String.length symbol in
  lexer.offset + length <= String.length lexer.source
  && String.sub lexer.source lexer.offset length = symbol

let rec scan lexer : Token.t =
  match current lexer with
  | None -> End
  | Some ((' ' | '\t' | '\r' | '\n') as blank) ->
    if blank = '\n' then lexer.line <- lexer.line + 1;
    skip lexer 1;
    scan lexer
  | Some '#' ->
    ignore (take_while lexer (( <> ) '\n'));
    scan lexer
  | Some '"' ->
    skip lexer 1;
    let text = take_while lexer (fun c -> c <> '"' && c <> '\n') in
    if current lexer <> Some '"' then Problem.at lexer.line "this text never ends";
    skip lexer 1;
    Text text
  | Some c when is_digit c -> (
    match int_of_string_opt (take_while lexer is_digit) with
    | Some n -> Number n
    | None -> Problem.at lexer.line "this number is too large")
  | Some c when is_word c -> Token.of_word (take_while lexer is_word)
  | Some c -> (
    match List.find_opt (looking_at lexer) Token.symbols with
    | Some symbol ->
      skip lexer (String.length symbol);
      Symbol symbol
    | None -> Problem.at lexer.line "%C means nothing" c)

let peek lexer = lexer.token
let line lexer = lexer.line
let advance lexer = lexer.token <- scan lexer

let of_string source =
  let lexer = { source; offset = 0; line = 1; token = End } in
  advance lexer;
  lexer

let expected lexer what =
  Problem.at lexer.line "expected %s, but found %s" what (Token.describe lexer.token)

let accept lexer symbol =
  let is_next = lexer.token = Symbol symbol in
  if is_next then advance lexer;
  is_next

let expect lexer symbol =
  if not (accept lexer symbol) then expected lexer (Token.describe (Symbol symbol))

let name lexer =
  match lexer.token with
  | Name name ->
    advance lexer;
    name
  | _ -> expected lexer "a name"

let list lexer ~until item =
  let rec more items =
    let items = item lexer :: items in
    if accept lexer "," then more items
    else begin
      expect lexer until;
      List.rev items
    end
  in
  if accept lexer until then [] else more []
