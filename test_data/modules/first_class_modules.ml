module type COUNTER = sig type t val zero : t val next : t -> t val show : t -> string end

let ints = (module struct type t = int let zero = 0 let next = succ let show = string_of_int end : COUNTER)

let tally mark : (module COUNTER with type t = string) =
  (module struct type t = string let zero = "" let next s = s ^ mark let show = Fun.id end)

let twice (type a) (module C : COUNTER with type t = a) : a = C.next (C.next C.zero)
let show_one (module C : COUNTER) = C.show (C.next C.zero)

module Chosen = (val if show_one ints = "1" then ints else (module (val tally "|")))

let () = Printf.printf "%s %s %s\n" (twice (tally "|")) (show_one ints) Chosen.(show zero)
