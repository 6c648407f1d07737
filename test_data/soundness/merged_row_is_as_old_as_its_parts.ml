[@@@warning "-a"]

type _ kind = Text : string kind | Other : 'a kind

(* The row is known to the other cases, so this case's equation may not change a tag's type. *)
let narrowed (type a) (kind : a kind) (value : a) =
  match kind, `Value value with
  | Text, ((_ : [ `Value of string | `Left | `Right ]) : [> `Left | `Right ]) -> () (* error *)
  | _ -> ()

let widened (type a) (kind : a kind) (value : a) =
  match kind, `Value value with
  | Text, ((_ : [ `Value of a | `Left | `Right ]) : [> `Left | `Right ]) -> ()
  | _ -> ()

(* It stays as old if it is merged before the equation comes. *)
let merged_first (type a) (kind : a kind) (value : a) =
  match (fun row -> row, kind, row) (`Value value) with
  | (_ : [> `Left | `Right ]), Text, (_ : [ `Value of string | `Left | `Right ]) -> () (* error *)
  | _ -> ()
