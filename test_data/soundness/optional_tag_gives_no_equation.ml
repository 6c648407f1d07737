(* Two rows may be equal because both lack a tag, whatever each says of its argument. *)
type _ reply = Short : [< `Code of int | `Done ] reply

module Private (X : sig type code type t = private [< `Code of code | `Done ] end) = struct
  let invent (Short : X.t reply) : X.code = 404 (* error *)
end

let flexible (type code) (reply : [< `Code of code | `Done ] reply) : code =
  match reply with Short -> 404 (* error *)

type _ carrier = Carrier : 'v -> ([< `Code of 'v | `Done ] * 'v) carrier
module Chosen (X : sig type a type t = private [< `Code of int | `Done ] end) = struct
  let invent (Carrier _ : (X.t * X.a) carrier) : X.a = 404 (* error *)
end

type _ exact = Exact : [ `Code of int | `Done ] exact
let present (type code) (Exact : [ `Code of code | `Done ] exact) : code = 404
