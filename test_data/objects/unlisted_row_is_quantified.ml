(* OCaml does this for the row of a variant only. *)
type t = { f : 'a. < m : 'a; .. > -> 'a }
class c = object method m : 'a. < k : 'a; .. > -> 'a = fun o -> o#k end
