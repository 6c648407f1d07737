(** The types of [Bigarray] that [In_channel] and [Out_channel] name. Its own interface is long, and
    a program that uses those two should not have to load it. *)

type int8_unsigned_elt = Int8_unsigned_elt
type c_layout = C_layout_typ
type (!'a, !'b, !'c) array1

external dim : ('a, 'b, 'c) array1 -> int = "%caml_ba_dim_1"
