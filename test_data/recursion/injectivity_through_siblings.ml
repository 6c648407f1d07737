module rec A : sig type !'a t end = struct type 'a t = 'a B.t list end
and B : sig type !'a t end = struct type 'a t = B of 'a A.t end
module rec C : sig type !'a t end = struct type 'a t = 'a D.t end (* error *)
and D : sig type 'a t = unit -> 'a C.t end = D
