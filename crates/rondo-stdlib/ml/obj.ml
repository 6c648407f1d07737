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
external reachable_words : t -> int = "caml_obj_reachable_words"
external raw_field : t -> int -> raw_data = "caml_obj_raw_field"
external set_raw_field : t -> int -> raw_data -> unit = "caml_obj_set_raw_field"
external new_block : int -> int -> t = "caml_obj_block"
external dup : t -> t = "caml_obj_dup"
external with_tag : int -> t -> t = "caml_obj_with_tag"
external get_float : floatarray -> int -> float = "%floatarray_safe_get"
external set_float : floatarray -> int -> float -> unit = "%floatarray_safe_set"

let is_block value = not (is_int value)
let double_field block i = get_float (obj block) i
let set_double_field block i x = set_float (obj block) i x
let add_offset value bytes = if bytes = 0l then value else invalid_arg "Obj.add_offset"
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

(* The collector knows these blocks by their tag. The first field is the data, and the keys follow. *)
module Ephemeron = struct
  type obj_t = t
  type t = obj_t

  external blit : t -> int -> t -> int -> int -> unit = "caml_array_blit"

  let ephemeron_tag = 249
  let absent = new_block ephemeron_tag 0
  let max_ephe_length = (1 lsl 54) - 3
  let length e = size e - 1
  let refuse name = invalid_arg ("Obj.Ephemeron." ^ name)
  let key name e i = if i < 0 || i >= length e then refuse name else i + 1
  let read e i = let value = field e i in if value == absent then None else Some value
  let copy = function Some value when tag value <> custom_tag -> Some (dup value) | other -> other

  let create keys =
    if keys < 0 || keys > max_ephe_length then refuse "create";
    let e = new_block ephemeron_tag (keys + 1) in
    for i = 0 to keys do set_field e i absent done;
    e

  let get_key e i = read e (key "get_key" e i)
  let get_key_copy e i = copy (read e (key "get_key_copy" e i))
  let set_key e i value = set_field e (key "set_key" e i) value
  let unset_key e i = set_field e (key "unset_key" e i) absent
  let check_key e i = field e (key "check_key" e i) != absent

  let blit_key source i target j len =
    if len < 0 || i < 0 || j < 0 || i > length source - len || j > length target - len then
      refuse "blit_key"
    else blit source (i + 1) target (j + 1) len

  let get_data e = read e 0
  let get_data_copy e = copy (read e 0)
  let set_data e value = set_field e 0 value
  let unset_data e = set_field e 0 absent
  let check_data e = field e 0 != absent
  let blit_data source target = set_field target 0 (field source 0)
end
