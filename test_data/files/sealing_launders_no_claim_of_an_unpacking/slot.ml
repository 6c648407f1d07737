module type S = sig type !'a t end

let cell = ref (module struct type 'a t = 'a list end : S)
