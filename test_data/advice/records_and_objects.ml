type point = { x : int; y : int }
type size = { width : int }

let mixed = { x = 1; width = 2 } (* error *)
let commas y = { x = 1, y = 2 } (* error *)
let of_pair (p : int * int) = p.first (* error *)
let of_string (s : string) = s.length (* error *)
let o = object method value = 1 end
let read = o.value (* error *)
let needs_two (it : < value : int; other : int >) = it#other
let lacking = needs_two o (* error *)
let tagged = (function `A -> 1 | `B -> 2) `C (* error *)

class plain = object method a = 1 method b : int = a + self#a (* error *) end
class counter = object val mutable n = 0 method reset : unit = n := 0 (* error *) end

let made = plain (* error *)
