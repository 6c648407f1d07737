type t = Id.t list
let start = [ Id.first ]
let latest = List.hd
