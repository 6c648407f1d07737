type handle
type 'a both = 'a * 'a
type colour = Red | Green
type 'a tree = Leaf | Node of 'a forest * int | Pair of (int * int)
and 'a forest = { mutable trees : 'a tree list; fold : 'b. 'b -> 'a -> 'b }
type nonrec shade = colour = Red | Green
type _ term = Int : int -> int term | Any : { mutable hidden : 'b } -> unit term
type shape = Box of { width : int; height : int }
type point = { x : float; y : float }
type metres = { metres : float } [@@unboxed]
type 'a wrapped = Wrapped of 'a [@@unboxed]
type 'a packed = Packed : 'b list -> 'b list packed [@@unboxed]
type 'a deep = Deep : 'b -> 'b list deep [@@unboxed]
type index = private int
type secret = private Secret of string
type small [@@immediate]
type word [@@immediate64]
type 'a first = 'b constraint 'a = 'b * 'c
