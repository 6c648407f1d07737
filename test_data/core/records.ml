type point = { x : int; mutable y : int }
type 'a tagged = { tag : string; item : 'a }
let retagged (t : int tagged) : string tagged = { t with item = "" }
let missing = { x = 1 } (* error *)
let twice = { x = 1; y = 2; x = 3 } (* error *)
let mixed = { x = 1; y = 2; tag = "" } (* error *)
let immutable p = p.x <- 1 (* error *)
let unknown p = p.z (* error *)
let kept_field (t : int tagged) : string tagged = { t with tag = "" } (* error *)
