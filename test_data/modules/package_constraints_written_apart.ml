module type BOX = sig type t val content : t end
module type INT_BOX = BOX with type t = int

let same (box : (module INT_BOX)) : (module BOX with type t = int) = box
let other (box : (module INT_BOX)) : (module BOX with type t = bool) = box (* error *)
let forgotten (box : (module BOX with type t = int)) : (module BOX) = box (* error *)
let solved (box : (module BOX with type t = 'a)) : (module INT_BOX) = box
