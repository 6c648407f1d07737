(* The constraints are checked after the row has been bound. *)
type 'a t = 'a list constraint 'a = [> `A ]
and u = { f : 'a. ([> `A ] as 'a) t -> int }
(* The same in the signature of a recursive module, with a class: OCaml accepts. *)
module rec A : sig
  class ['a] ev : 'a -> object constraint 'a = < id : int; .. > method target : 'a end
  type h = { handle : 'a. (< id : int; .. > as 'a) ev -> int }
end = struct
  class ['a] ev (x : 'a) = object constraint 'a = < id : int; .. > method target = x end
  type h = { handle : 'a. (< id : int; .. > as 'a) ev -> int }
end
