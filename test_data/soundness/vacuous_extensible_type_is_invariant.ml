(* flags: --cycles all *)
(* Extensible types that are declared as each other show no use of their parameter. The type that
   they stand for may have constructors that hold one. *)
module rec Pair : sig
  type 'a request = 'a Pair.reply = ..
  type 'a reply = 'a Pair.request = ..
  val fresh : unit -> 'a request
end = struct
  type 'a request = ..
  type 'a reply = 'a request = ..
  type 'a request += Slot of 'a list ref
  let fresh () = Slot (ref [])
end
let coerced x = (x : int Pair.reply :> string Pair.reply) (* error *)
type +'a claimed = Claimed of 'a Pair.request (* error *)

let generalised () =
  let slot = Pair.fresh () in
  ignore (slot : int Pair.request);
  ignore (slot : string Pair.request) (* error *)

let same (x : int Pair.request) : int Pair.reply = x
