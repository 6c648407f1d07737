open! All

let state = ref "unset"
let () = state := "set"
