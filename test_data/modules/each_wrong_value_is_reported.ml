module Counter : sig
  val start : int
  val name : string
  val step : int -> int
end = struct
  let start = "0" (* error *)
  let name = "counter"
end
