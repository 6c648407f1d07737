(* Others could add a mutable case to an invariant extensible type, while its body coerces it. *)
module rec Hidden : sig type 'a t = .. end =
  (struct type +'a t = .. end : sig type 'a t = 'a Hidden.t = .. end) (* error *)

module rec Shown : sig type +'a t = .. end = (struct type +'a t = .. end : sig type +'a t = .. end)

module rec Plain : sig type t = .. end = (struct type t = .. end : sig type t = Plain.t = .. end)
