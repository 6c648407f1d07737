(* A constraint gives a parameter's parts names of their own. Their uses count all the same. *)
type +'k cell = { mutable item : 'v } constraint 'k = 'v list (* error *)
type +'k sink = Sink of ('v -> unit) constraint 'k = 'v option (* error *)
type -'k source = Source of 'v constraint 'k = 'v * unit (* error *)
type +'k flipped = Flipped of 'v constraint 'k = 'v -> unit (* error *)

(* A parameter that is constrained to a row is still a parameter. *)
type +'row handler = Handler of ('row -> unit) constraint 'row = [> `Stop ] (* error *)
type +'row slot = { mutable state : 'row } constraint 'row = [< `On | `Off ] (* error *)

type 'row inferred = Inferred of ('row -> unit) constraint 'row = [> `Stop ]
let widen x = (x : [ `Stop ] inferred :> [ `Stop | `Go ] inferred) (* error *)

module Sealed : sig type +'k t constraint 'k = 'v list end = struct
  type 'k t = 'v ref constraint 'k = 'v list (* error *)
end

type !'k forgetful = int constraint 'k = 'v list (* error *)

type +'k reader = Reader of (unit -> 'v) constraint 'k = 'v list
type +'k twice = Twice of ('v -> unit) constraint 'k = 'v -> unit
type +'row event = Event of 'row constraint 'row = [> `Stop ]
