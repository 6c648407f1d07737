type 'a t = 'a Inner.t list

let wrap x = [ Inner.wrap x ]
let depth = 2
