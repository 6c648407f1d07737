(* An unnamed row belongs to the constructor, and would take the field's variable out of the field. *)
type 'a ignored = int

type existential = Existential : { map : 'a. [> `Tag of 'a ] ignored * ('a -> 'a) } -> existential (* error *)
type exact = Exact : { map : 'a. [ `Tag of 'a ] ignored * ('a -> 'a) } -> exact
type unrelated = Unrelated : { map : 'a. [> `Tag of int ] ignored * ('a -> 'a) } -> unrelated
type quantified = Quantified : { map : 'a 'r. ([> `Tag of 'a ] as 'r) ignored * ('a -> 'a) } -> quantified
