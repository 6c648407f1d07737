type !'a t

val wrap : 'a -> 'a t
val depth : int
