type !'a t val go : unit -> unit
