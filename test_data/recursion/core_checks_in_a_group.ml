module rec A = struct
  let rec ones = B.one :: ones
  let rec broken = B.one :: List.tl broken (* error *)
end
and B = struct let one = 1 end
module rec C : sig type t end = struct
  type t = On | Off
  let _partial : C.t -> int = function On -> 1 (* warning *)
  let _quiet : C.t -> int = function Off -> 0 [@@warning "-8"]
end
