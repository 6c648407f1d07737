type closed = A
type t = ..
type u = ..
type t += Number of int
module Sealed : sig type t = private .. end = struct type t = .. end
type closed += B (* error *)
type Sealed.t += C (* error *)
type 'a t += D (* error *)
type u += Moved = Number (* error *)
exception Renamed = Number (* error *)
exception Any of 'a (* error *)
module Retyped : sig type t += Number of string end = struct type t += Number of int end (* error *)
