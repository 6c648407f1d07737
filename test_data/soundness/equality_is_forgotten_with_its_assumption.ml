(* To compare two package types, the checker assumes that they are equal, and compares their parts.
   Here a long comparison succeeds under that assumption, which then fails. A pattern lets it fail
   without an error. What was found on the way must not be remembered. *)
type 'a two = 'a list * 'a array
type 'a four = 'a two list * 'a option two
type 'a sixteen = 'a four four
type ('a, 'b) wide = 'a sixteen sixteen * 'b
type 'a two' = 'a list * 'a array
type 'a four' = 'a two' list * 'a option two'
type 'a sixteen' = 'a four' four'
type ('a, 'b) wide' = 'a sixteen' sixteen' * 'b

module rec Ring : sig
  module type Counted = sig val next : Ring.counted list val label : int end
  module type Named = sig val next : Ring.named list val label : string end
  module type Tallied = sig val next : Ring.tallied list val label : int end
  type counted = (char, (module Counted)) wide
  type named = (char, (module Named)) wide'
  type tallied = (char, (module Tallied)) wide
end = Ring

let by_a_pattern (proof : ((module Ring.Counted), (module Ring.Named)) Type.eq) =
  match proof with Type.Equal -> ()
let rename (x : Ring.counted) : Ring.named = x (* error *)

type _ witness = Named : (module Ring.Named) witness | Tallied : (module Ring.Tallied) witness
let by_coverage (w : (module Ring.Tallied) witness) = match w with Tallied -> () | _ -> ()
let rename_all (x : Ring.tallied list) : Ring.named list = x (* error *)

(* An assumption that is proved leaves the types equal. *)
let tally (x : Ring.counted) : Ring.tallied = x
