type point = { x : int; mutable y : float }
type 'a tree = Leaf | Node of 'a tree * 'a * 'a forest
and 'a forest = 'a tree list
type pair = Pair of (int * int) | Inline of { label : string; mutable count : int }
type never = |
type _ term = Int : int -> int term | Apply : ('a -> 'b) term * 'a term -> 'b term | Any : _ term
type same = point = { x : int; mutable y : float }
type 'a first = 'b constraint 'a = 'b * 'c
type ('a, 'b) twins = 'a list constraint 'a = 'b
type 'a tagged = Tagged of 'a constraint 'a = [> `Tag ]
type ('a, 'b) same_row = 'a constraint 'a = [> `Tag ] constraint 'b = 'a
type identity = { apply : 'a. 'a -> 'a; keep : 'r. ([> `A ] as 'r) -> 'r }
type wrapper = Wrapper of string [@@unboxed]
type 'a own_list = [] | ( :: ) of 'a * 'a own_list
type 'a message = ..
type 'a message += Carry of 'a | Count : int -> int message
type 'a message += private Secret
exception Failed of { reason : string }
exception Renamed = Not_found
exception Packed : 'a -> exn

module Abstract : sig
  type (+'a, -'b, !'c) t
  type id [@@immediate]
  type size = private int
  type +'a box = private Box of 'a
  type colour = private [> `Red ]
end = struct
  type ('a, 'b, 'c) t = 'b -> 'a * 'c ref
  type id = int
  type size = int
  type 'a box = Box of 'a
  type colour = [ `Red | `Blue ]
end
