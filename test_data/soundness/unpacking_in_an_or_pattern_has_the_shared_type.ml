(* Either branch may have matched, so the module has no type that only one branch's equation gives. *)
module type Box = sig type t val item : t end
type _ kind = Text : string kind | Any : 'a kind

let text (type a) (kind : a kind) (box : (module Box with type t = a)) : string =
  match (kind, box) with
  | Any, (module M : Box with type t = a) | Text, (module M : Box with type t = string) -> M.item (* error *)

let item (type a) (kind : a kind) (box : (module Box with type t = a)) : a =
  match (kind, box) with
  | Any, (module M : Box with type t = a) | Text, (module M : Box with type t = a) -> M.item
