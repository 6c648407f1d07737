type !'a t

val wrap : 'a -> 'a t
val describe : unit -> string
