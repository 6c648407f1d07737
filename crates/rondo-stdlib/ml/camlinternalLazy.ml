type 'a t = 'a lazy_t

exception Undefined

external register : string -> exn -> unit = "caml_register_named_value"

(* The machine raises it when a suspension forces itself. *)
let () = register "CamlinternalLazy.Undefined" Undefined
