type t
val of_a : A.t -> t
