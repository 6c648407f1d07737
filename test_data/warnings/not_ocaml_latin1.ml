(* OCaml 5.3 wants UTF-8 in a name, and takes any bytes in a string. *)
let text = "café"
let café = text
