let now = Unix.time () (* error *)
let words = Str.regexp " +" (* error *)
let worker : Thread.t option = None (* error *)
