[@@@ocaml.warning "-a"]
[@@@ocaml.alert "-all"]
type v = Stdlib.Obj.t
type int = Stdlib.Int.t
type float = Stdlib.Float.t
type string = Stdlib.String.t
type 'a array = 'a Stdlib.Array.t
type 'a cell = { mutable contents : 'a }
external m : 'a -> 'b = "%identity"
external opaque : 'a -> 'a = "%opaque"
external cell : 'a -> 'a cell = "%makemutable"
external get : 'a cell -> 'a = "%field0"
external set : 'a cell -> 'a -> v = "%setfield0"
external same : v -> v -> Stdlib.Bool.t = "%eq"
external differ : v -> v -> Stdlib.Bool.t = "%noteq"
external is_int : v -> Stdlib.Bool.t = "%obj_is_int"
external raise : v -> 'a = "%raise"
external reraise : v -> 'a = "%reraise"
external jump : 'e -> 'a = "%raise_notrace"
external with_tag : int -> v -> v = "caml_obj_with_tag"
external placeholder : int -> v = "caml_alloc_dummy"
external update : v -> v -> v = "caml_update_dummy"
external fresh_id : v -> v = "caml_fresh_oo_id" [@@noalloc]
(* Any value will do that all compiled units share, and that no program has a use for. *)
let uninitialised : v = m CamlinternalFormatBasics.erase_rel
let new_extension (name : string) : v = with_tag 248 (m (name, fresh_id (m 0)))
let patch (hole : v) (value : v) : v = if same hole value then m 0 else update hole value
