(* The run time knows kinds and layouts by the positions of their constructors. *)

type float32_elt = Float32_elt
type float64_elt = Float64_elt
type int8_signed_elt = Int8_signed_elt
type int8_unsigned_elt = CamlinternalBigarray.int8_unsigned_elt = Int8_unsigned_elt
type int16_signed_elt = Int16_signed_elt
type int16_unsigned_elt = Int16_unsigned_elt
type int32_elt = Int32_elt
type int64_elt = Int64_elt
type int_elt = Int_elt
type nativeint_elt = Nativeint_elt
type complex32_elt = Complex32_elt
type complex64_elt = Complex64_elt
type float16_elt = Float16_elt

type ('a, 'b) kind =
  | Float32 : (float, float32_elt) kind
  | Float64 : (float, float64_elt) kind
  | Int8_signed : (int, int8_signed_elt) kind
  | Int8_unsigned : (int, int8_unsigned_elt) kind
  | Int16_signed : (int, int16_signed_elt) kind
  | Int16_unsigned : (int, int16_unsigned_elt) kind
  | Int32 : (int32, int32_elt) kind
  | Int64 : (int64, int64_elt) kind
  | Int : (int, int_elt) kind
  | Nativeint : (nativeint, nativeint_elt) kind
  | Complex32 : (Complex.t, complex32_elt) kind
  | Complex64 : (Complex.t, complex64_elt) kind
  | Char : (char, int8_unsigned_elt) kind
  | Float16 : (float, float16_elt) kind

type c_layout = CamlinternalBigarray.c_layout = C_layout_typ
type fortran_layout = Fortran_layout_typ
type 'a layout = C_layout : c_layout layout | Fortran_layout : fortran_layout layout

let float32 = Float32
let float64 = Float64
let int8_signed = Int8_signed
let int8_unsigned = Int8_unsigned
let int16_signed = Int16_signed
let int16_unsigned = Int16_unsigned
let int32 = Int32
let int64 = Int64
let int = Int
let nativeint = Nativeint
let complex32 = Complex32
let complex64 = Complex64
let char = Char
let float16 = Float16
let c_layout = C_layout
let fortran_layout = Fortran_layout

let kind_size_in_bytes : type a b. (a, b) kind -> int = function
  | Int8_signed | Int8_unsigned | Char -> 1
  | Int16_signed | Int16_unsigned | Float16 -> 2
  | Int32 | Float32 -> 4
  | Int64 | Int | Nativeint | Float64 | Complex32 -> 8
  | Complex64 -> 16

let first_index : type c. c layout -> int = function C_layout -> 0 | Fortran_layout -> 1

(* What arrays of all ranks share. Only the interface tells their types apart. *)
module Any = struct
  type (!'a, !'b, !'c) t = ('a, 'b, 'c) CamlinternalBigarray.array1

  external kind : ('a, 'b, 'c) t -> ('a, 'b) kind = "caml_ba_kind"
  external layout : ('a, 'b, 'c) t -> 'c layout = "caml_ba_layout"
  external change_layout : ('a, 'b, 'c) t -> 'd layout -> ('a, 'b, 'd) t = "caml_ba_change_layout"
  external blit : ('a, 'b, 'c) t -> ('a, 'b, 'c) t -> unit = "caml_ba_blit"
  external fill : ('a, 'b, 'c) t -> 'a -> unit = "caml_ba_fill"
  external rank : ('a, 'b, 'c) t -> int = "caml_ba_num_dims"
  external size : ('a, 'b, 'c) t -> int -> int = "caml_ba_dim"
  external part : ('a, 'b, 'c) t -> int array -> ('a, 'b, 'c) t = "caml_ba_slice"

  let dims array = Array.init (rank array) (size array)
  let size_in_bytes array = Array.fold_left ( * ) (kind_size_in_bytes (kind array)) (dims array)
end

module Genarray = struct
  include Any

  external create : ('a, 'b) kind -> 'c layout -> int array -> ('a, 'b, 'c) t = "caml_ba_create"
  external num_dims : ('a, 'b, 'c) t -> int = "caml_ba_num_dims"
  external nth_dim : ('a, 'b, 'c) t -> int -> int = "caml_ba_dim"
  external get : ('a, 'b, 'c) t -> int array -> 'a = "caml_ba_get_generic"
  external set : ('a, 'b, 'c) t -> int array -> 'a -> unit = "caml_ba_set_generic"
  external slice_left : ('a, 'b, c_layout) t -> int array -> ('a, 'b, c_layout) t = "caml_ba_slice"
  external slice_right : ('a, 'b, fortran_layout) t -> int array -> ('a, 'b, fortran_layout) t
    = "caml_ba_slice"
  external sub_left : ('a, 'b, c_layout) t -> int -> int -> ('a, 'b, c_layout) t = "caml_ba_sub"
  external sub_right : ('a, 'b, fortran_layout) t -> int -> int -> ('a, 'b, fortran_layout) t
    = "caml_ba_sub"

  (* [f] is called in the order of memory, and always with the same array of indices. *)
  let init kind layout sizes f =
    let array = create kind layout sizes and first = first_index layout in
    let last_axis = Array.length sizes - 1 in
    let indices = Array.make (last_axis + 1) first in
    let rec along depth =
      if depth > last_axis then set array indices (f indices)
      else
        let axis = if first = 0 then depth else last_axis - depth in
        for i = first to first + size array axis - 1 do indices.(axis) <- i; along (depth + 1) done
    in
    along 0;
    array
end

module Array0 = struct
  include Any

  let create kind layout = Genarray.create kind layout [||]
  let get array = Genarray.get array [||]
  let set array x = Genarray.set array [||] x
  let of_value kind layout x = let array = create kind layout in set array x; array
  let init = of_value
end

module Array1 = struct
  include Any

  external dim : ('a, 'b, 'c) t -> int = "%caml_ba_dim_1"
  external get : ('a, 'b, 'c) t -> int -> 'a = "%caml_ba_ref_1"
  external set : ('a, 'b, 'c) t -> int -> 'a -> unit = "%caml_ba_set_1"
  external unsafe_get : ('a, 'b, 'c) t -> int -> 'a = "%caml_ba_unsafe_ref_1"
  external unsafe_set : ('a, 'b, 'c) t -> int -> 'a -> unit = "%caml_ba_unsafe_set_1"
  external sub : ('a, 'b, 'c) t -> int -> int -> ('a, 'b, 'c) t = "caml_ba_sub"

  let create kind layout length = Genarray.create kind layout [| length |]
  let slice array i = part array [| i |]

  let init kind layout length f =
    let array = create kind layout length and first = first_index layout in
    for i = first to first + length - 1 do set array i (f i) done;
    array

  let of_array kind layout items =
    let first = first_index layout in
    init kind layout (Array.length items) (fun i -> items.(i - first))
end

(* The length that all the arrays have. *)
let common_length fault arrays =
  let length = if Array.length arrays = 0 then 0 else Array.length arrays.(0) in
  if Array.for_all (fun array -> Array.length array = length) arrays then length
  else invalid_arg fault

module Array2 = struct
  include Any

  external dim1 : ('a, 'b, 'c) t -> int = "%caml_ba_dim_1"
  external dim2 : ('a, 'b, 'c) t -> int = "%caml_ba_dim_2"
  external get : ('a, 'b, 'c) t -> int -> int -> 'a = "%caml_ba_ref_2"
  external set : ('a, 'b, 'c) t -> int -> int -> 'a -> unit = "%caml_ba_set_2"
  external unsafe_get : ('a, 'b, 'c) t -> int -> int -> 'a = "%caml_ba_unsafe_ref_2"
  external unsafe_set : ('a, 'b, 'c) t -> int -> int -> 'a -> unit = "%caml_ba_unsafe_set_2"
  external sub_left : ('a, 'b, c_layout) t -> int -> int -> ('a, 'b, c_layout) t = "caml_ba_sub"
  external sub_right : ('a, 'b, fortran_layout) t -> int -> int -> ('a, 'b, fortran_layout) t
    = "caml_ba_sub"

  let create kind layout m n = Genarray.create kind layout [| m; n |]
  let slice_left array i = part array [| i |]
  let slice_right = slice_left
  let init kind layout m n f = Genarray.init kind layout [| m; n |] (fun at -> f at.(0) at.(1))

  let of_array kind layout rows =
    let n = common_length "Bigarray.Array2.of_array: non-rectangular data" rows in
    let first = first_index layout in
    init kind layout (Array.length rows) n (fun i j -> rows.(i - first).(j - first))
end

module Array3 = struct
  include Any

  external dim1 : ('a, 'b, 'c) t -> int = "%caml_ba_dim_1"
  external dim2 : ('a, 'b, 'c) t -> int = "%caml_ba_dim_2"
  external dim3 : ('a, 'b, 'c) t -> int = "%caml_ba_dim_3"
  external get : ('a, 'b, 'c) t -> int -> int -> int -> 'a = "%caml_ba_ref_3"
  external set : ('a, 'b, 'c) t -> int -> int -> int -> 'a -> unit = "%caml_ba_set_3"
  external unsafe_get : ('a, 'b, 'c) t -> int -> int -> int -> 'a = "%caml_ba_unsafe_ref_3"
  external unsafe_set : ('a, 'b, 'c) t -> int -> int -> int -> 'a -> unit = "%caml_ba_unsafe_set_3"
  external sub_left : ('a, 'b, c_layout) t -> int -> int -> ('a, 'b, c_layout) t = "caml_ba_sub"
  external sub_right : ('a, 'b, fortran_layout) t -> int -> int -> ('a, 'b, fortran_layout) t
    = "caml_ba_sub"

  let create kind layout m n p = Genarray.create kind layout [| m; n; p |]
  let slice_left_1 array i j = part array [| i; j |]
  let slice_right_1 = slice_left_1
  let slice_left_2 array i = part array [| i |]
  let slice_right_2 = slice_left_2

  let init kind layout m n p f =
    Genarray.init kind layout [| m; n; p |] (fun at -> f at.(0) at.(1) at.(2))

  let of_array kind layout planes =
    let fault = "Bigarray.Array3.of_array: non-cubic data" and first = first_index layout in
    let n = common_length fault planes in
    let p = common_length fault (Array.concat (Array.to_list planes)) in
    init kind layout (Array.length planes) n p (fun i j k ->
        planes.(i - first).(j - first).(k - first))
end

external genarray_of_array0 : ('a, 'b, 'c) Array0.t -> ('a, 'b, 'c) Genarray.t = "%identity"
external genarray_of_array1 : ('a, 'b, 'c) Array1.t -> ('a, 'b, 'c) Genarray.t = "%identity"
external genarray_of_array2 : ('a, 'b, 'c) Array2.t -> ('a, 'b, 'c) Genarray.t = "%identity"
external genarray_of_array3 : ('a, 'b, 'c) Array3.t -> ('a, 'b, 'c) Genarray.t = "%identity"
external reshape : ('a, 'b, 'c) Genarray.t -> int array -> ('a, 'b, 'c) Genarray.t
  = "caml_ba_reshape"

let of_rank rank array =
  if Any.rank array = rank then array
  else invalid_arg ("Bigarray.array" ^ string_of_int rank ^ "_of_genarray")

let array0_of_genarray array = of_rank 0 array
let array1_of_genarray array = of_rank 1 array
let array2_of_genarray array = of_rank 2 array
let array3_of_genarray array = of_rank 3 array
let reshape_0 array = reshape array [||]
let reshape_1 array m = reshape array [| m |]
let reshape_2 array m n = reshape array [| m; n |]
let reshape_3 array m n p = reshape array [| m; n; p |]
