(* OCaml does this for the row of a variant only. *)
type t = { f : 'a. < m : 'a; .. > -> 'a }
