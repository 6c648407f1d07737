type t
type raw_data = nativeint

external repr : 'a -> t = "%identity"
external obj : t -> 'a = "%identity"
external magic : 'a -> 'b = "%identity"
external is_int : t -> bool = "%obj_is_int"
external tag : t -> int = "caml_obj_tag"
external size : t -> int = "%obj_size"
external field : t -> int -> t = "%obj_field"
external set_field : t -> int -> t -> unit = "%obj_set_field"
external new_block : int -> int -> t = "caml_obj_block"
external dup : t -> t = "caml_obj_dup"
external with_tag : int -> t -> t = "caml_obj_with_tag"
external get_float : floatarray -> int -> float = "%floatarray_safe_get"
external set_float : floatarray -> int -> float -> unit = "%floatarray_safe_set"

let is_block value = not (is_int value)
let double_field block i = get_float (obj block) i
let set_double_field block i x = set_float (obj block) i x
let first_non_constant_constructor_tag = 0
let last_non_constant_constructor_tag = 243
let forcing_tag = 244
let cont_tag = 245
let lazy_tag = 246
let closure_tag = 247
let object_tag = 248
let infix_tag = 249
let forward_tag = 250
let no_scan_tag = 251
let abstract_tag = 251
let string_tag = 252
let double_tag = 253
let double_array_tag = 254
let custom_tag = 255
let int_tag = 1000
let out_of_heap_tag = 1001
let unaligned_tag = 1002

module Extension_constructor = struct
  type t = extension_constructor

  let is_constructor value = tag value = object_tag && tag (field value 0) = string_tag

  (* A constructor without arguments is its own value; any other is the value's first field. *)
  let of_val x : t =
    let value = repr x in
    if is_constructor value then obj value
    else if tag value = 0 && size value > 0 && is_constructor (field value 0) then
      obj (field value 0)
    else invalid_arg "Obj.extension_constructor"

  let name (constructor : t) : string = obj (field (repr constructor) 0)
  let id (constructor : t) : int = obj (field (repr constructor) 1)
end
