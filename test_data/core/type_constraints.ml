type 'a element = 'b constraint 'a = 'b list
type 'a numbered = { value : 'a } constraint 'a = int * _
let first : int list element = 1
let number r = fst r.value + 1
let not_a_list : int element = 1 (* error *)
let wrong_element : string list element = 1 (* error *)
let not_numbered = { value = ("", 1) } (* error *)
type 'a contradictory = 'a constraint 'a = int constraint 'a = string (* error *)
module Dropped : sig type 'a t end = struct type 'a t = 'b constraint 'a = 'b list end (* error *)
