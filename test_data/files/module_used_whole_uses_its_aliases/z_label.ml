let text = ref "unset"
let () = text := "set"
