module rec A : sig type t = Number of int | Text of string end = struct type t = Text of string | Number of int end (* error *)
module B = rec (X : sig type t = Number of int end) struct type t = Number of string end (* error *)
module rec C : sig exception E of C.t type t end = struct type t = int exception E of string end (* error *)
module rec D : sig type t = { f : D.u } type u end = struct type u = int type t = { f : int } end
