(* flags: --format short *)
(* Each line that must have a warning ends with its category. *)
let direct = Old.size + Old.length (* deprecated *)
let other = Old.peek (* risky *)
let unit = Whole.x (* deprecated *)
let shapes = function Old.Round -> 0 | Square -> 1 (* deprecated *)
let read (box : Old.box) = box.depth
let write (box : Old.box) = box.depth <- 1 (* deprecated *)
let width { Old.width; _ } = width (* deprecated *)
let zero : Old.count = 0 (* deprecated *)

module Included = struct include Old end
let included = Included.size (* deprecated *)
module Measure (X : Old.Sized) = struct let it = X.size end (* deprecated *)
module Kept : Old.Sized = Included
module Lost : sig val size : int end = Included (* deprecated *)

let local = let (one [@deprecated]) = 1 in one (* deprecated *)
let unmarked = let one = 1 [@@deprecated] in one
let by_number = Old.size [@@warning "-3"]
let by_category = (Old.size [@alert "-deprecated"]) + Old.peek (* risky *)

[@@@alert "-all+risky"]
let rest = Old.size + Old.peek (* risky *)
