(* An argument that meets a constraint at one place may travel to where it does not. The
   abbreviation must not expand there to whatever type is wanted. *)
type 'pair first = 'a constraint 'pair = 'a * 'b

let past_an_equation (type p) (proof : (p, int * unit) Type.eq) =
  let kept = match proof with Type.Equal -> (7 : p first) in
  String.length kept (* error *)

let through_a_cell (type p) (proof : (p, int * unit) Type.eq) =
  let cell = ref [] in
  (match proof with Type.Equal -> cell := [ (7 : p first) ]);
  String.concat "" !cell (* error *)

module rec Point : sig type t end = struct
  type t = int * unit
  let () = Log.entries := [ (7 : Point.t first) ]
end
and Log = struct let entries = ref [] end
let past_a_sealing () = String.concat "" !Log.entries (* error *)

(* The variable of a package type is read off the argument, not made afresh. *)
module type Box = sig type t end
type 'box content = 'a constraint 'box = (module Box with type t = 'a)
let through_a_package (x : (module Box with type t = int) content) : string = x (* error *)

let fits (x : (int * unit) first) : int = x
let fits_here (type p) (proof : (p, int * unit) Type.eq) : int =
  match proof with Type.Equal -> succ (7 : p first)
let unpacked (x : (module Box with type t = int) content) : int = x
