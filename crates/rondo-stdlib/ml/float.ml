type t = float
type fpclass = Stdlib.fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan

external neg : float -> float = "%negfloat"
external add : float -> float -> float = "%addfloat"
external sub : float -> float -> float = "%subfloat"
external mul : float -> float -> float = "%mulfloat"
external div : float -> float -> float = "%divfloat"
external fma : float -> float -> float -> float = "caml_fma_float"
external rem : float -> float -> float = "caml_fmod_float"
external abs : float -> float = "%absfloat"
external of_int : int -> float = "%floatofint"
external to_int : float -> int = "%intoffloat"
external of_string : string -> float = "caml_float_of_string"
external classify_float : float -> fpclass = "caml_classify_float"
external pow : float -> float -> float = "caml_power_float"
external sqrt : float -> float = "caml_sqrt_float"
external cbrt : float -> float = "caml_cbrt_float"
external exp : float -> float = "caml_exp_float"
external exp2 : float -> float = "caml_exp2_float"
external log : float -> float = "caml_log_float"
external log10 : float -> float = "caml_log10_float"
external log2 : float -> float = "caml_log2_float"
external expm1 : float -> float = "caml_expm1_float"
external log1p : float -> float = "caml_log1p_float"
external cos : float -> float = "caml_cos_float"
external sin : float -> float = "caml_sin_float"
external tan : float -> float = "caml_tan_float"
external acos : float -> float = "caml_acos_float"
external asin : float -> float = "caml_asin_float"
external atan : float -> float = "caml_atan_float"
external atan2 : float -> float -> float = "caml_atan2_float"
external hypot : float -> float -> float = "caml_hypot_float"
external cosh : float -> float = "caml_cosh_float"
external sinh : float -> float = "caml_sinh_float"
external tanh : float -> float = "caml_tanh_float"
external acosh : float -> float = "caml_acosh_float"
external asinh : float -> float = "caml_asinh_float"
external atanh : float -> float = "caml_atanh_float"
external erf : float -> float = "caml_erf_float"
external erfc : float -> float = "caml_erfc_float"
external trunc : float -> float = "caml_trunc_float"
external round : float -> float = "caml_round_float"
external ceil : float -> float = "caml_ceil_float"
external floor : float -> float = "caml_floor_float"
external next_after : float -> float -> float = "caml_nextafter_float"
external copy_sign : float -> float -> float = "caml_copysign_float"
external sign_bit : float -> bool = "caml_signbit_float"
external frexp : float -> float * int = "caml_frexp_float"
external ldexp : float -> int -> float = "caml_ldexp_float"
external modf : float -> float * float = "caml_modf_float"
external of_bits : int64 -> float = "caml_int64_float_of_bits"
external hash_value : int -> int -> int -> float -> int = "caml_hash"

let zero = 0.
let one = 1.
let minus_one = -1.
let infinity = infinity
let neg_infinity = neg_infinity
let nan = nan
let quiet_nan = nan
let signaling_nan = of_bits 0x7FF0_0000_0000_0001L
let pi = 3.141592653589793
let max_float = max_float
let min_float = min_float
let epsilon = epsilon_float
let succ x = next_after x infinity
let pred x = next_after x neg_infinity
let is_finite x = abs x < infinity
let is_infinite x = abs x = infinity
let is_nan (x : t) = x <> x
let is_integer x = is_finite x && trunc x = x
let of_string_opt = float_of_string_opt
let to_string = string_of_float
let compare (x : t) y = compare x y
let equal x y = compare x y = 0
let seeded_hash seed x = hash_value 10 100 seed x
let hash x = hash_value 10 100 0 x

(* The usual order, with -0 below +0. *)
let precedes (x : t) y = x < y || (x = y && sign_bit x && not (sign_bit y))

let min x y = if is_nan x || precedes x y then x else y
let max x y = if is_nan x || precedes y x then x else y
let min_max x y = if is_nan x || is_nan y then (nan, nan) else (min x y, max x y)
let min_num x y = if is_nan y || precedes x y then x else y
let max_num x y = if is_nan y || precedes y x then x else y
let min_max_num x y = (min_num x y, max_num x y)

(* A [floatarray] is laid out as a [float array] is. *)
module Array = struct
  type t = floatarray

  external length : t -> int = "%floatarray_length"
  external get : t -> int -> float = "%floatarray_safe_get"
  external set : t -> int -> float -> unit = "%floatarray_safe_set"
  external unsafe_get : t -> int -> float = "%floatarray_unsafe_get"
  external unsafe_set : t -> int -> float -> unit = "%floatarray_unsafe_set"
  external create : int -> t = "caml_floatarray_create"
  external view : t -> float array = "%identity"
  external wrap : float array -> t = "%identity"
  external view_all : t list -> float array list = "%identity"

  let require holds caller = if not holds then invalid_arg ("Float.Array." ^ caller)
  let check_range caller a pos len = require (pos >= 0 && len >= 0 && len <= length a - pos) caller

  let check_lengths caller a b =
    if length a <> length b then require false (caller ^ ": arrays must have the same length")

  let make len x = wrap (Array.make len x)
  let init len f = require (len >= 0) "init"; wrap (Array.init len f)

  let make_matrix rows columns x =
    require (columns >= 0) "make_matrix";
    Array.map (fun () -> make columns x) (Array.make rows ())

  let init_matrix rows columns f =
    require (columns >= 0) "init_matrix";
    Array.mapi (fun i () -> init columns (f i)) (Array.make rows ())

  let append a b = wrap (Array.append (view a) (view b))
  let concat parts = wrap (Array.concat (view_all parts))
  let sub a pos len = check_range "sub" a pos len; wrap (Array.sub (view a) pos len)
  let copy a = wrap (Array.copy (view a))
  let fill a pos len x = check_range "fill" a pos len; Array.fill (view a) pos len x

  let blit src src_pos dst dst_pos len =
    check_range "blit" src src_pos len;
    check_range "blit" dst dst_pos len;
    Array.blit (view src) src_pos (view dst) dst_pos len

  let to_list a = Array.to_list (view a)
  let of_list items = wrap (Array.of_list items)
  let iter f a = Array.iter f (view a)
  let iteri f a = Array.iteri f (view a)
  let map_to_array f a = Array.map f (view a)
  let map_from_array f items = wrap (Array.map f items)
  let map f a = wrap (Array.map f (view a))
  let mapi f a = wrap (Array.mapi f (view a))
  let map_inplace f a = Array.map_inplace f (view a)
  let mapi_inplace f a = Array.mapi_inplace f (view a)
  let fold_left f first a = Array.fold_left f first (view a)
  let fold_right f a last = Array.fold_right f (view a) last
  let iter2 f a b = check_lengths "iter2" a b; Array.iter2 f (view a) (view b)
  let map2 f a b = check_lengths "map2" a b; wrap (Array.map2 f (view a) (view b))
  let for_all p a = Array.for_all p (view a)
  let exists p a = Array.exists p (view a)
  let mem wanted a = Array.mem wanted (view a)
  let mem_ieee wanted a = exists (fun x -> x = wanted) a
  let find_opt p a = Array.find_opt p (view a)
  let find_index p a = Array.find_index p (view a)
  let find_map f a = Array.find_map f (view a)
  let find_mapi f a = Array.find_mapi f (view a)
  let sort cmp a = Array.sort cmp (view a)
  let stable_sort cmp a = Array.stable_sort cmp (view a)
  let fast_sort = stable_sort
  let shuffle ~rand a = Array.shuffle ~rand (view a)
  let to_seq a = Array.to_seq (view a)
  let to_seqi a = Array.to_seqi (view a)
  let of_seq items = wrap (Array.of_seq items)
end

module ArrayLabels = struct
  include Array

  let init len ~f = init len f
  let make_matrix ~dimx ~dimy x = make_matrix dimx dimy x
  let init_matrix ~dimx ~dimy ~f = init_matrix dimx dimy f
  let sub a ~pos ~len = sub a pos len
  let fill a ~pos ~len x = fill a pos len x
  let blit ~src ~src_pos ~dst ~dst_pos ~len = blit src src_pos dst dst_pos len
  let iter ~f a = iter f a
  let iteri ~f a = iteri f a
  let map ~f a = map f a
  let map_inplace ~f a = map_inplace f a
  let mapi ~f a = mapi f a
  let mapi_inplace ~f a = mapi_inplace f a
  let fold_left ~f ~init a = fold_left f init a
  let fold_right ~f a ~init = fold_right f a init
  let iter2 ~f a1 a2 = iter2 f a1 a2
  let map2 ~f a1 a2 = map2 f a1 a2
  let for_all ~f a = for_all f a
  let exists ~f a = exists f a
  let mem x ~set = mem x set
  let mem_ieee x ~set = mem_ieee x set
  let find_opt ~f a = find_opt f a
  let find_index ~f a = find_index f a
  let find_map ~f a = find_map f a
  let find_mapi ~f a = find_mapi f a
  let sort ~cmp a = sort cmp a
  let stable_sort ~cmp a = stable_sort cmp a
  let fast_sort ~cmp a = fast_sort cmp a
  let map_to_array ~f a = map_to_array f a
  let map_from_array ~f a = map_from_array f a
end
