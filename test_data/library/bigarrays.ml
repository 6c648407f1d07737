open Bigarray

let attempt f = try ignore (f ()); print_endline "done" with Invalid_argument s -> print_endline s
let copy (value : 'a) : 'a = Marshal.from_string (Marshal.to_string value []) 0
let items array = List.init (Array1.dim array) (Array1.get (Array1.change_layout array c_layout))

(* Each kind: what it keeps of a value, and how it is hashed, marshalled and ordered. *)
let try_kind name kind show values =
  let array = Array1.of_array kind c_layout values and count = Array.length values in
  let long = Array2.init kind fortran_layout 7 43 (fun i j -> values.((i * j) mod count)) in
  Printf.printf "%s, %d bytes: %s\n" name (Array1.size_in_bytes array)
    (String.concat " " (List.map show (items array)));
  Printf.printf "  %d %d %s\n" (Hashtbl.hash array) (Hashtbl.hash long)
    (Digest.to_hex (Digest.string (Marshal.to_string (array, long, array) [])));
  let one i = Array1.sub array i 1 in
  Printf.printf "  %b %d" (copy array = array) (compare (copy long) long);
  for i = 1 to count - 1 do Printf.printf " %d" (compare (one (i - 1)) (one i)) done;
  Array1.fill array values.(1);
  Printf.printf " %s\n" (show array.{count - 1})

let () =
  let ints = [| 0; -1; 127; 128; 40000; 1 lsl 30; min_int |] in
  let floats = [| 0.1; -0.; 65519.; 65520.; 3e-8; 2049.; 1e300; nan; neg_infinity |] in
  let complexes = Array.map (fun re -> { Complex.re; im = 1. /. re }) floats in
  let float x = if Float.is_nan x then "nan" else Printf.sprintf "%h" x in
  let complex { Complex.re; im } = float re ^ "," ^ float im in
  try_kind "float16" float16 float floats;
  try_kind "float32" float32 float floats;
  try_kind "float64" float64 float floats;
  try_kind "complex32" complex32 complex complexes;
  try_kind "complex64" complex64 complex complexes;
  try_kind "int8_signed" int8_signed string_of_int ints;
  try_kind "int8_unsigned" int8_unsigned string_of_int ints;
  try_kind "int16_signed" int16_signed string_of_int ints;
  try_kind "int16_unsigned" int16_unsigned string_of_int ints;
  try_kind "int" int string_of_int ints;
  try_kind "small int" int string_of_int [| 1; -1 lsl 30 |];
  try_kind "int32" int32 Int32.to_string (Array.map Int32.of_int ints);
  try_kind "int64" int64 Int64.to_string (Array.map Int64.of_int ints);
  try_kind "nativeint" nativeint Nativeint.to_string (Array.map Nativeint.of_int ints);
  try_kind "small nativeint" nativeint Nativeint.to_string [| 0x7FFF_FFFFn; -2n |];
  try_kind "char" char Char.escaped [| 'a'; '\255'; '\000' |]

let show array =
  let dims = Array.to_list (Genarray.dims array) in
  let flat = reshape_1 array (List.fold_left ( * ) 1 dims) in
  let numbers separator list = String.concat separator (List.map string_of_int list) in
  Printf.printf "%s: %s\n" (numbers "x" dims) (numbers " " (items flat))

(* Views share their elements. *)
let () =
  let c = Array3.init int c_layout 2 3 2 (fun i j k -> (100 * i) + (10 * j) + k) in
  let f = Array3.change_layout c fortran_layout in
  f.{2, 3, 1} <- 7;
  Gc.compact ();
  (Array3.slice_left_1 c 1 0).{1} <- c.{0, 2, 1} + 1;
  List.iter show
    [ genarray_of_array3 c; genarray_of_array3 (Array3.sub_left c 1 1);
      genarray_of_array2 (Array3.slice_left_2 c 1); Genarray.slice_left (genarray_of_array3 c) [| 1; 2; 1 |] ];
  List.iter show
    [ genarray_of_array3 f; genarray_of_array3 (Array3.sub_right f 2 1);
      genarray_of_array1 (Array3.slice_right_1 f 3 2); genarray_of_array2 (Array3.slice_right_2 f 1) ];
  let row = reshape_1 (genarray_of_array3 c) 12 in
  Array1.blit (Array1.sub row 0 8) (Array1.sub row 2 8);
  Array0.set (Array1.slice row 0) 5;
  show (genarray_of_array1 row);
  let four = reshape (genarray_of_array1 row) [| 1; 2; 3; 2 |] in
  four.{0, 1, 2, 1} <- four.{0, 0, 0, 0};
  show (copy four);
  show (genarray_of_array2 (Array2.of_array int fortran_layout [| [| 1; 2; 3 |]; [| 4; 5; 6 |] |]));
  show (genarray_of_array3 (Array3.of_array int c_layout [| [| [| 1 |]; [| 2 |] |] |]));
  show (copy (Genarray.create int c_layout [| 70000; 0 |]));
  let calls = ref 0 in
  show (Genarray.init int fortran_layout [| 2; 2 |] (fun at -> incr calls; (!calls * 10) + at.(0)));
  Printf.printf "%d %d\n" (compare four (genarray_of_array1 row)) (compare (Array1.sub row 0 2) row)

let () =
  let grid = Genarray.create int c_layout [| 2; 3 |] and line = Array1.create int fortran_layout 2 in
  attempt (fun () -> Genarray.create int c_layout (Array.make 17 1));
  attempt (fun () -> Array1.create int c_layout (-1));
  attempt (fun () -> line.{0});
  attempt (fun () -> line.{3} <- 0);
  attempt (fun () -> Array1.sub line 0 1);
  attempt (fun () -> Array1.sub line 3 0);
  attempt (fun () -> Genarray.get grid [| 1 |]);
  attempt (fun () -> Genarray.set grid [| 0; 3 |] 0);
  attempt (fun () -> Genarray.nth_dim grid 2);
  attempt (fun () -> Genarray.sub_left grid max_int max_int);
  attempt (fun () -> Genarray.slice_left grid [| 0; 0; 0 |]);
  attempt (fun () -> Genarray.slice_left grid [| 2 |]);
  attempt (fun () -> Genarray.blit grid (reshape grid [| 3; 2 |]));
  attempt (fun () -> reshape grid [| 7 |]);
  attempt (fun () -> reshape grid [| -2; -3 |]);
  attempt (fun () -> array3_of_genarray grid);
  attempt (fun () -> Array2.of_array int c_layout [| [||]; [| 1 |] |]);
  attempt (fun () -> Array3.of_array int c_layout [| [| [||] |]; [| [| 1 |] |] |]);
  try ignore (Array2.create int c_layout max_int max_int) with Out_of_memory -> print_endline "too big"

type bytes = (char, int8_unsigned_elt, c_layout) Array1.t

external get_32 : bytes -> int -> int32 = "%caml_bigstring_get32"
external set_16 : bytes -> int -> int -> unit = "%caml_bigstring_set16"

let () =
  let file = Filename.temp_file "bigarray" "" in
  let letters = Array1.init char c_layout 6 (String.get "abcdef") in
  Out_channel.with_open_bin file (fun channel -> Out_channel.output_bigarray channel letters 2 4);
  In_channel.with_open_bin file (fun channel ->
      attempt (fun () -> In_channel.input_bigarray channel letters 4 3);
      Printf.printf "%d\n" (In_channel.input_bigarray channel letters 0 3);
      Printf.printf "%b\n" (In_channel.really_input_bigarray channel letters 3 2 = None));
  Sys.remove file;
  set_16 letters 4 0x4241;
  Printf.printf "%s %lx\n" (String.of_seq (List.to_seq (items letters))) (get_32 letters 1);
  attempt (fun () -> get_32 letters 3)
