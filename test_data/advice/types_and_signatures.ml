type tree = Leaf | Node of 'a * tree (* error *)
type numbers = list int (* error *)

module Keys = Set.Make (struct type t = int end) (* error *)
module Misspelt : sig val length : int end = struct let lenght = 1 end (* error *)
module Result : sig val f : int -> string end = struct let f x = x + 1 end (* error *)
module Order : sig type t = A | B end = struct type t = B | A end (* error *)
module Fewer : sig type t = A | B end = struct type t = A end (* error *)
module Ints = Set.Make (Int)
module Strings = Set.Make (String)

let union = Ints.union Ints.empty Strings.empty (* error *)
