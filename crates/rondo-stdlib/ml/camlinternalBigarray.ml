type int8_unsigned_elt = Int8_unsigned_elt
type c_layout = C_layout_typ
type (!'a, !'b, !'c) array1

external dim : ('a, 'b, 'c) array1 -> int = "%caml_ba_dim_1"
