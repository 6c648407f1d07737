type 'a t = 'a option

let wrap x = Some x
let describe () = string_of_int Outer.depth
