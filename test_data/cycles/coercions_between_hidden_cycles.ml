module rec M : sig type small type large type cell end = struct
  type small = [ `A ] * (unit -> M.small)
  type large = [ `A | `B ] * (unit -> M.large)
  type cell = [ `A ] * (M.cell -> unit)
  let _up (x : small) = (x :> large)
  let _down (x : large) = (x :> small) (* error *)
  let _negative (x : cell) = (x :> [ `A | `B ] * (M.large -> unit)) (* error *)
end
