(* Both uses of the parameter stand for one type, though a cycle lies between them. *)
module Tagged = struct type 'a t = ([ `Wrap of 'self | `Leaf of 'a ] as 'self) * 'a end
module Same (X : sig type 'a t end) = struct type 'a t = 'a X.t end

let label (pair : 'a Same(Same(Tagged)).t) = snd pair
let as_text () : string = label (`Leaf 1, 1) (* error *)
let as_number () : int = label (`Leaf 1, 1)
