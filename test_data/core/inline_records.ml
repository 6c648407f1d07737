type t = Counter of { mutable count : int; step : int } | Stopped
let tick = function Counter c -> c.count <- c.count + c.step | Stopped -> ()
let faster = function Counter c -> Counter { c with step = 2 } | Stopped -> Stopped
let rebuilt = function Counter c -> Counter c | Stopped -> Stopped
let escapes = function Counter c -> Some c | Stopped -> None (* error *)
let passed = function Counter c -> ignore c | Stopped -> () (* error *)
let from_outside c = Counter c (* error *)
let field_alone c = c.count (* error *)
