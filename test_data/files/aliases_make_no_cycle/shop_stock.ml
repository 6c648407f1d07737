open! Shop

let items = ref 0
let count () = !items
let () = items := 7
