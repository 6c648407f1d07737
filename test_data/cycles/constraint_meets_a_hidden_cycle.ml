type 'l element = 'a constraint 'l = 'a list
module rec A : sig type t end = struct type t = A.t list let _same (x : t element) : t = x end
module rec B : sig type t end = struct type t = B.t element list end (* error *)
