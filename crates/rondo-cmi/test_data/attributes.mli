(* flags: -keep-docs -opaque -rectypes *)
[@@@alert unstable "May change."]
[@@@deprecated "Use another."]

val documented : int
(** Counts the cafés. *)

val old : int [@@deprecated "Use documented."]
val older : int [@@ocaml.deprecated]
val risky : int [@@alert unsafe "Checks nothing."] [@@ocaml.alert slow]
val other : int [@@custom 1.5, 'c', fun x -> x]

type t = Kept (** Stays. *) | Dropped [@deprecated "Gone."] [@@alert internal]
type r = { mutable field : int [@deprecated_mutable "Read it only."] }
type stream = unit -> ('a * 'a as 'a)

exception Old [@deprecated "Not raised."]
module M : sig end [@@deprecated "Empty."]
module type S [@@alert vague]
class c : object end [@@deprecated "No methods."]
