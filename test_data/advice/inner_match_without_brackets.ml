type t = A | B | C

let mistyped x y =
  match x with
  | A -> match y with Some _ -> 1 | None -> 2
  | B -> 3 (* error *)

let shadowed x y =
  match x with
  | A -> match y with
    | A -> 1
    | _ -> 2
  | B -> 3

(* Here the brackets are not what is missing. *)
let forgotten x y = match x with A -> match y with Some _ -> 1 | None -> 2
let bracketed x y = match x with A -> (match y with _ -> 1 | B -> 2)
