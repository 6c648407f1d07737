module General : sig val id : int -> int end = struct let id x = x end
module Reordered : sig val b : int val a : string end = struct let a = "" let extra = () let b = 1 end
module Latest : sig val x : string end = struct let x = 1 let x = string_of_int x end
module Weak : sig val cell : int list ref end = struct let cell = ref [] end
module Missing : sig val x : int end = struct end (* error *)
module Specific : sig val id : 'a -> 'a end = struct let id x = x + 0 end (* error *)
module Generalised : sig val cell : 'a list ref end = struct let cell = ref [] end (* error *)
module Merged : sig val f : 'a -> 'b -> 'a end = struct let f x y = if true then x else y end (* error *)
module Opened : sig val f : [> `A ] -> int end = struct let f `A = 0 end (* error *)
module Unlabelled : sig val f : int -> int end = struct let f ~x = x + 0 end (* error *)
let dropped = Reordered.extra (* error *)
