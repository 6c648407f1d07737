type t = A.t list
