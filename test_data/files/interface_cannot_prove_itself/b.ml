type t = string
let back = None
