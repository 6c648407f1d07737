module type Key = sig type t end

module Log : functor (K : Key) (V : Key) -> sig
  val keys : K.t list ref
  val pairs : (K.t * V.t) list ref
end =
functor (K : Key) (V : Key) -> struct
  let keys = ref []
  let pairs = ref []
end

module Numbers = Log (Int) (Int)
module Texts = Log (String) (Int)

let () = Numbers.keys := [ 1; 2 ]; Texts.keys := [ "a" ]
let () = Printf.printf "%d %d\n" (List.length !Numbers.keys) (List.length !Texts.keys)
