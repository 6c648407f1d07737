module type S = sig type !'a t end

let cell : (module S) ref = ref (module struct type 'a t = 'a list end : S)

module Take () = (val !cell)
