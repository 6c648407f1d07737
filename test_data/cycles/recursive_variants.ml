type one = [ `Next of one | `Stop ]
type two = [ `Next of [ `Next of two | `Stop ] | `Stop ]
type even = [ `Next of [ `Next of even ] | `Stop ]
let same (x : one) : two = x
let included (x : even) = (x :> one)
let equal (x : even) : one = x (* error *)
let excluded (x : one) = (x :> even) (* error *)
type 'a growing = [ `Next of 'a list growing ] (* error *)
module rec Across : sig type 'a t = [ `Next of 'a list Across.t ] end = Across (* error *)
