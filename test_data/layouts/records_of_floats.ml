(* Whether a record is flat is decided where it is declared, and every use must agree with that. *)
type metres = float
type point = { mutable x : metres; y : float }
type wrapped = Wrapped of float [@@unboxed]
type pair = { left : wrapped; right : float }
type together = float and boxed = { only : together }

module Box (Content : sig type t end) = struct
  type t = { first : Content.t; second : Content.t }
  let swap { first; second } = { first = second; second = first }
end

module Floats = Box (Float)

let () =
  let p = { x = 1.5; y = 2.5 } in
  p.x <- p.x +. 1.;
  let { x; y } = { p with y = 4. } in
  let { left = Wrapped left; right } = { left = Wrapped x; right = y } in
  let swapped = Floats.swap { first = left; second = right } in
  let rec late = { x = 7.; y = 8. } and read () = late.y in
  Printf.printf "%g %g %g %g %b\n" swapped.first swapped.second { only = 6. }.only (read ())
    (compare p { x = 2.5; y = 2.5 } = 0)
