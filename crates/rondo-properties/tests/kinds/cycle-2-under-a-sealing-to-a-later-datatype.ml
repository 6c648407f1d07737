(* A sealed abbreviation of a later datatype, which is not sealed *)
module Tree = rec (X : sig module Label : sig type t end type node end) struct
  module Label : sig type t end = struct type t = int * X.node end
  type node = Leaf | Node of Label.t
end
