type t
val of_b : B.t -> t
