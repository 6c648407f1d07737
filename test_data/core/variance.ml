type +'a source = unit -> 'a
type -'a sink = 'a -> unit
type +'a twice = 'a sink sink
type +'a tree = Node of 'a * 'a forest
and +'a forest = 'a tree list
type +'a argument = 'a -> unit (* error *)
type -'a result = unit -> 'a (* error *)
type +'a cell = { mutable contents : 'a } (* error *)
type +'a far = Far of 'a near and 'a near = Near of 'a array (* error *)
type ('a, +'b) swapped = Swap of ('b, 'a) swapped | Use of ('a -> unit) (* error *)
type +'a inline = Inline of { mutable item : 'a } (* error *)
module Hidden : sig type +'a t end = struct type 'a t = 'a ref end (* error *)
module Private : sig type +'a t = private 'a ref end = struct type 'a t = 'a ref end (* error *)
type +'a extensible = ..
type 'a extensible += Consume of ('a -> unit) (* error *)
