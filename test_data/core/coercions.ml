type small = [ `A ]
type large = [ `A | `B ]
type 'a abstract
type +'a source
let result (f : unit -> small) = (f :> unit -> large)
let argument (f : large -> unit) = (f :> small -> unit)
let declared (s : small source) = (s :> large source)
let down (x : large) = (x :> small) (* error *)
let wrong_way (f : small -> unit) = (f :> large -> unit) (* error *)
let reference (r : small ref) = (r :> large ref) (* error *)
let array (a : small array) = (a :> large array) (* error *)
let undeclared (a : small abstract) = (a :> large abstract) (* error *)
let payload (x : [ `A of int ]) = (x :> [ `A of string | `B ]) (* error *)
let labels (f : a:int -> int) = (f :> int -> int) (* error *)
