(** Operations on any object. *)

(** A new object with the same methods, and the same values in its variables. *)
val copy : (< .. > as 'a) -> 'a

(** A number that no other object of this run has. Objects are compared and hashed by it. *)
external id : < .. > -> int = "%field1"

val new_method : string -> CamlinternalOO.tag
val public_method_label : string -> CamlinternalOO.tag
