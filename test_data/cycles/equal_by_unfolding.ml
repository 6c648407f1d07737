(* flags: --cycles all *)
type two = int * (int * two)
type three = int * (int * (int * three))
type 'a stream = 'a * 'a stream
type alternate = int * (string * alternate)
type late = int * (int * (int * (int * (string * late))))
let periods (x : two) : three = x
let instance (x : int stream) : two = x
let shifted (x : string * alternate) : string * (int * (string * alternate)) = x
let inferred x = x x
let out_of_step (x : alternate) : string * alternate = x (* error *)
let differs_late (x : two) : late = x (* error *)
let other_instance (x : string stream) : two = x (* error *)
