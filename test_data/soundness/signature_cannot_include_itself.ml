(* A signature that includes its own module's type has no components to start from. *)
module rec Alone : sig include module type of Alone end = struct end (* error *)

module rec Ping : sig val ping : int include module type of Pong end = struct let ping = 1 end
and Pong : sig include module type of Ping end = struct let ping = 1 end (* error *)

module rec Nested : sig include sig include module type of Nested end end = struct end (* error *)

module rec Types : sig module type S = sig include Types.S end end = Types (* error *)

module rec Narrow : sig val first : int end = struct let first = 1 end
and Wide : sig include module type of Narrow val second : int end = struct
  include Narrow
  let second = 2
end
