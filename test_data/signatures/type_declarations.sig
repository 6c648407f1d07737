type point = { x : int; mutable y : float }
type 'a tree = Leaf | Node of 'a tree * 'a * 'a forest
and 'a forest = 'a tree list
type pair =
  | Pair of (int * int)
  | Inline of { label : string; mutable count : int }
type never = |
type _ term =
  | Int : int -> int term
  | Apply : ('a -> 'b) term * 'a term -> 'b term
  | Any : 'a term
type same = point = { x : int; mutable y : float }
type 'a first = 'b constraint 'a = 'b * 'c
type ('a, 'b) twins = 'a list constraint 'b = 'a
type 'a tagged = Tagged of 'a constraint 'a = [> `Tag ]
type ('a, 'b) same_row = 'a constraint 'a = [> `Tag ] constraint 'b = 'a
type identity = {
  apply : 'a. 'a -> 'a;
  keep : 'b. ([> `A ] as 'b) -> 'b;
}
type wrapper = Wrapper of string [@@unboxed]
type 'a own_list = [] | ( :: ) of 'a * 'a own_list
type 'a message = ..
type 'a message += Carry of 'a
type 'a message += Count : int -> int message
type 'a message += private Secret
exception Failed of { reason : string }
exception Renamed
exception Packed : 'a -> exn
module Abstract : sig
  type (+'a, -'b, !'c) t
  type id [@@immediate]
  type size = private int
  type +'a box = private Box of 'a
  type colour = private [> `Red ]
end
