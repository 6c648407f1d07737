(* A small language: its lexer, parser, printer and evaluator. *)
type token = Number of int | Word of string | Symbol of char | End

type expr =
  | Const of int
  | Var of string
  | Binary of { operator : char; left : expr; right : expr }
  | Let of string * expr * expr

exception Syntax of int * string

let is_digit c = c >= '0' && c <= '9'

let tokens text =
  let length = String.length text in
  let rec span test at = if at < length && test text.[at] then span test (at + 1) else at in
  let rec from at acc =
    if at >= length then List.rev (End :: acc)
    else
      match text.[at] with
      | ' ' | '\t' | '\n' -> from (at + 1) acc
      | '0' .. '9' ->
          let stop = span is_digit at in
          from stop (Number (int_of_string (String.sub text at (stop - at))) :: acc)
      | 'a' .. 'z' ->
          let stop = span (fun c -> c >= 'a' && c <= 'z') at in
          from stop (Word (String.sub text at (stop - at)) :: acc)
      | ('+' | '-' | '*' | '=' | '(' | ')') as c -> from (at + 1) (Symbol c :: acc)
      | c -> raise (Syntax (at, Printf.sprintf "unexpected %C in part %d" c $i))
  in
  from 0 []

let ( let* ) = Result.bind

let rec atom = function
  | Number n :: rest -> Ok (Const n, rest)
  | Word "let" :: Word name :: Symbol '=' :: rest ->
      let* bound, rest = sum rest in
      let* body, rest = sum (List.tl rest) in
      Ok (Let (name, bound, body), rest)
  | Word name :: rest -> Ok (Var name, rest)
  | Symbol '(' :: rest -> (
      match sum rest with
      | Ok (inner, Symbol ')' :: rest) -> Ok (inner, rest)
      | Ok _ -> Error `Unclosed
      | Error _ as error -> error)
  | token :: _ -> Error (`Unexpected token)
  | [] -> Error `Empty

and sum input =
  let* left, rest = atom input in
  match rest with
  | Symbol operator :: rest when String.contains "+-*" operator ->
      let* right, rest = sum rest in
      Ok (Binary { operator; left; right }, rest)
  | _ -> Ok (left, rest)

let rec print out = function
  | Const n -> Format.pp_print_int out n
  | Var name -> Format.pp_print_string out name
  | Binary { operator; left; right } ->
      Format.fprintf out "@[(%a %c@ %a)@]" print left operator print right
  | Let (name, bound, body) -> Format.fprintf out "let %s = %a in@ %a" name print bound print body

module Env = Map.Make (String)

let rec eval ?(default = 0) ~env = function
  | Const n -> n
  | Var name -> Option.value (Env.find_opt name env) ~default
  | Binary { operator; left; right } ->
      let apply = match operator with '+' -> ( + ) | '-' -> ( - ) | _ -> ( * ) in
      apply (eval ~default ~env left) (eval ~default ~env right)
  | Let (name, bound, body) -> eval ~env:(Env.add name (eval ~env bound) env) body

(* Typed terms. *)
type _ term =
  | Int : int -> int term
  | Less : int term * int term -> bool term
  | If : bool term * 'a term * 'a term -> 'a term
  | Both : 'a term * 'b term -> ('a * 'b) term

let rec value : type a. a term -> a = function
  | Int n -> n
  | Less (a, b) -> value a < value b
  | If (test, yes, no) -> if value test then value yes else value no
  | Both (a, b) -> (value a, value b)

(* A priority queue, and shortest paths over it. *)
module type ORDERED = sig
  type t

  val compare : t -> t -> int
end

module Heap (Item : ORDERED) : sig
  type t

  val empty : t
  val push : Item.t -> t -> t
  val pop : t -> (Item.t * t) option
end = struct
  type t = Empty | Node of Item.t * t list

  let empty = Empty

  let merge a b =
    match (a, b) with
    | Empty, heap | heap, Empty -> heap
    | Node (x, xs), Node (y, ys) ->
        if Item.compare x y <= 0 then Node (x, b :: xs) else Node (y, a :: ys)

  let push item heap = merge (Node (item, [])) heap

  let pop = function
    | Empty -> None
    | Node (item, rest) -> Some (item, List.fold_left merge Empty rest)
end

module Frontier = Heap (struct
  type t = float * int

  let compare (a, _) (b, _) = Float.compare a b
end)

type 'a vertex = { label : 'a; mutable edges : (int * float) list; mutable seen : bool }

let distances graph source =
  let best = Array.make (Array.length graph) infinity in
  let frontier = ref (Frontier.push (0., source) Frontier.empty) and busy = ref true in
  while !busy do
    match Frontier.pop !frontier with
    | None -> busy := false
    | Some ((distance, index), rest) ->
        frontier := rest;
        let vertex = graph.(index) in
        if not vertex.seen then begin
          vertex.seen <- true;
          best.(index) <- distance;
          vertex.edges
          |> List.iter (fun (next, weight) ->
                 frontier := Frontier.push (distance +. weight, next) !frontier)
        end
  done;
  best

let histogram words =
  let counts = Hashtbl.create 64 and out = Buffer.create 80 in
  let count word = try Hashtbl.find counts word with Not_found -> 0 in
  List.iter (fun word -> Hashtbl.replace counts word (count word + 1)) words;
  Hashtbl.to_seq counts |> List.of_seq |> List.sort compare
  |> List.iter (fun (word, count) ->
         Buffer.add_string out word;
         for _ = 1 to count do
           Buffer.add_char out '*'
         done);
  Buffer.contents out

let calculate text =
  match sum (tokens text) with
  | Ok (expr, [ End ]) -> Some (eval ~env:(Env.singleton "x" ((* int *) 0)) expr)
  | Ok _ | Error (`Unclosed | `Unexpected _ | `Empty) -> None
  | exception Syntax (at, reason) ->
      Printf.eprintf "%d: %s\n" at reason;
      None
