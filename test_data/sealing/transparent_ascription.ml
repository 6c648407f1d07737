module type T = sig type t val x : t module Inner : sig type u end end
module Full = struct
  type t = A of int
  let x = A 1
  let extra = 2
  module Inner = struct type u = string let deep = 3 end
end
module View = (Full <: T)
let same : Full.t = View.x
let nested : View.Inner.u = "text"
let dropped = View.extra (* error *)
let dropped_deeper = View.Inner.deep (* error *)
let constructor = View.A 1 (* error *)
module Unfit = (Full <: sig val x : int end) (* error *)
module Sealed = ((Full : T) <: T)
let still_hidden : Sealed.Inner.u = "text" (* error *)
module Narrowed = (struct let id x = x end <: sig val id : int -> int end)
let narrowed = Narrowed.id "text" (* error *)
