(* A case that only a suspended witness rules out is still possible until that is forced.
   OCaml 5.3 returns an integer for a string from `skipped`, `nested`, `refuted` and `later`. *)
[@@@warning "-8"]

type _ ty = Int : int ty | Count : int ty | Text : string ty
type _ is_int = Yes : int is_int

let never () = lazy (failwith "no witness")

let attempt name f =
  let ending =
    match f () with
    | (_ : string) -> "returned"
    | exception Failure message -> message
    | exception Match_failure _ -> "unmatched"
  in
  print_endline (name ^ ": " ^ ending)

let skipped : type a. a is_int Lazy.t * a ty -> a = function
  | _, Count -> 1
  | (lazy Yes), Int -> 2

let nested : type a. a is_int Lazy.t option * a ty -> a = function
  | Some _, Count -> 1
  | None, _ -> raise Exit
  | Some (lazy Yes), Int -> 2

(* Nothing forces these, so nothing may be concluded from them. *)
let ignored : type a. a is_int Lazy.t * a ty -> a = function _, Count -> 1 | _, Int -> 2

let refuted : type a. a is_int Lazy.t * a ty -> a = function
  | _, Count -> 1
  | _, Int -> 2
  | (lazy Yes), _ -> .

let later : type a. a ty * a is_int Lazy.t -> a = function
  | Count, _ -> 1
  | Int, (lazy Yes) -> 2
  | _, (lazy Yes) -> .

let parameter (type a) ((Int | Count), (lazy Yes) : a ty * a is_int Lazy.t) (value : a) : a = value

let binding (type a) (ty : a ty) (witness : a is_int Lazy.t) : a =
  let (Int | Count), (lazy Yes) = (ty, witness) in
  1

exception Carried : 'a is_int Lazy.t * 'a ty -> exn

let handler () =
  try raise (Carried (never (), Text)) with
  | Carried (_, Count) -> "count"
  | Carried ((lazy Yes), _) -> "int"

let () =
  attempt "skipped" (fun () -> skipped (never (), Text));
  attempt "nested" (fun () -> nested (Some (never ()), Text));
  attempt "ignored" (fun () -> ignored (never (), Text));
  attempt "refuted" (fun () -> refuted (never (), Text));
  attempt "later" (fun () -> later (Text, never ()));
  attempt "parameter" (fun () -> parameter (Text, never ()) "");
  attempt "binding" (fun () -> binding Text (never ()));
  attempt "handler" handler
