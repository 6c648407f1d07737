type t = A | B of int
module Wrapped = struct type nonrec t = t list let one : t = [ A ] end
type same = t = A | B of int
type 'a pair = { left : 'a; right : int }
module Cyclic = struct type t = t list end (* error *)
type reordered = t = B of int | A (* error *)
type retyped = t = A | B of string (* error *)
type fewer = t = A (* error *)
type 'a unlocked = 'a pair = { mutable left : 'a; right : int } (* error *)
type instance = int pair = { left : int; right : int } (* error *)
type ('a, 'b) flipped = ('b, 'a) result = Ok of 'a | Error of 'b (* error *)
