(** What the machine needs of [Lazy], under the name that OCaml gives it. *)

type 'a t = 'a lazy_t

exception Undefined
