val get : unit -> B.t
