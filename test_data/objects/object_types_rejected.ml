let point = object method x = 1 end
let missing = point#y (* error *)
let not_an_object = (1 + 1)#x (* error *)
let other_type : < x : string > = point (* error *)
let more : < x : int; y : int > = point (* error *)
let fewer : < > = point (* error *)
let widened = (point :> < x : int; y : int >) (* error *)
let cell = (ref point : < x : int > ref :> < > ref) (* error *)
let argument = ((fun it -> it#x) : < x : int > -> int :> < > -> int) (* error *)

type unbound_row = < x : int; .. > (* error *)
type twice = < x : int; x : string > (* error *)
type inherits_no_object = < int; x : int > (* error *)
