(* Matching an exception reads the module that defines it, here before the package has a value. *)
[@@@warning "-8"]

module type Errors = sig val retry : unit -> unit module Kinds : sig exception Missing end end
let ( let* ) value continue = continue value

let rec early = let module M = (val late : Errors) in Some (let* M.Kinds.Missing = Not_found in 1) (* error *)
and late =
  print_endline "packing";
  (module struct let retry () = ignore early module Kinds = struct exception Missing = Not_found end end : Errors)

let rec delayed () = let module M = (val errors : Errors) in Some (let* M.Kinds.Missing = Not_found in 1)
and errors =
  (module struct let retry () = ignore delayed module Kinds = struct exception Missing = Not_found end end : Errors)
