type t = int
let first = 1
let next log = Log.latest log + 1
