type few = [ `A ]
type many = [ `A | `B ]
module Id : sig type t = private int end = struct type t = int end

let narrowed x = (x : many list :> few list) (* error *)
let parameter x = (x : few -> unit :> many -> unit) (* error *)
let cell x = (x : few ref :> many ref) (* error *)
let forged x = (x : int :> Id.t) (* error *)
let forged_by_a_caller x = (x : Id.t -> unit :> int -> unit) (* error *)
let forged_in_an_array x = (x : Id.t array :> int array) (* error *)

let widened x = (x : many -> few list :> few -> many list)
let opened x = (x : int -> Id.t list :> Id.t -> int list)
