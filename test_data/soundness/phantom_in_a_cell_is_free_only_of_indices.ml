(* A phantom is unused even where a type is both taken and given. That ends where an index, or an
   abstract type that may have one, can tell its arguments apart. *)
type 'a tag = Tag
type _ tagged = Tagged : 'v -> 'v tag tagged

type 'a both = Both of ('a tag -> 'a tag)
let both x = (x : int both :> string both)

type 'a proof = { mutable proof : 'a tag tagged }
let proof x = (x : int proof :> string proof) (* error *)

type 'a endo = 'a -> 'a
type 'a behind = Behind of 'a tag tagged endo
let behind x = (x : int behind :> string behind) (* error *)

module type Box = sig type t val witness : t tagged end
type 'a packed = Packed of (module Box with type t = 'a tag)
let packed x = (x : int packed :> string packed) (* error *)

module Sealed : sig type 'a t end = struct type 'a t = 'a tagged end
type 'a sealed = Sealed of 'a tag Sealed.t
let sealed x = (x : int sealed :> string sealed) (* error *)

type 'a used = Used of ('a tag * 'a) endo
let used x = (x : [ `A ] used :> [ `A | `B ] used) (* error *)
