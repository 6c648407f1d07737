module rec Row : sig type t = private [> `A ] val b : t end = struct
  type t = [ `A | `B of int ]
  let b : Row.t = `B 1
end
and Client : sig end = struct
  let _known : Row.t = `A
  let _guessed : Row.t = `B 1 (* error *)
end
module rec Itself : sig type t = [ Itself.t | `A ] end = Itself (* error *)
module rec Claims : sig type t = private [> `A ] end = struct type t = [ `B ] end (* error *)
module rec Small : sig type t = private [< `A ] end = struct type t = [ `A | `B ] end (* error *)
