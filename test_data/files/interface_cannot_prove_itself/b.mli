type t
val back : A.t option
