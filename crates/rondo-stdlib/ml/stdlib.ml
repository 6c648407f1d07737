(* Every program compiles this file, so it uses no other module. *)

type 'a ref = { mutable contents : 'a }
type ('a, 'b) result = Ok of 'a | Error of 'b
type fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan
type ('a, 'b, 'c, 'd, 'e, 'f) format6 = ('a, 'b, 'c, 'd, 'e, 'f) CamlinternalFormatBasics.format6
type ('a, 'b, 'c, 'd) format4 = ('a, 'b, 'c, 'c, 'c, 'd) format6
type ('a, 'b, 'c) format = ('a, 'b, 'c, 'c) format4

external raise : exn -> 'a = "%raise"
external raise_notrace : exn -> 'a = "%raise_notrace"
external ( = ) : 'a -> 'a -> bool = "%equal"
external ( <> ) : 'a -> 'a -> bool = "%notequal"
external ( < ) : 'a -> 'a -> bool = "%lessthan"
external ( > ) : 'a -> 'a -> bool = "%greaterthan"
external ( <= ) : 'a -> 'a -> bool = "%lessequal"
external ( >= ) : 'a -> 'a -> bool = "%greaterequal"
external compare : 'a -> 'a -> int = "%compare"
external ( == ) : 'a -> 'a -> bool = "%eq"
external ( != ) : 'a -> 'a -> bool = "%noteq"
external not : bool -> bool = "%boolnot"
external ( && ) : bool -> bool -> bool = "%sequand"
external ( || ) : bool -> bool -> bool = "%sequor"
external __LOC__ : string = "%loc_LOC"
external __FILE__ : string = "%loc_FILE"
external __LINE__ : int = "%loc_LINE"
external __MODULE__ : string = "%loc_MODULE"
external __POS__ : string * int * int * int = "%loc_POS"
external __FUNCTION__ : string = "%loc_FUNCTION"
external __LOC_OF__ : 'a -> string * 'a = "%loc_LOC"
external __LINE_OF__ : 'a -> int * 'a = "%loc_LINE"
external __POS_OF__ : 'a -> (string * int * int * int) * 'a = "%loc_POS"
external ( |> ) : 'a -> ('a -> 'b) -> 'b = "%revapply"
external ( @@ ) : ('a -> 'b) -> 'a -> 'b = "%apply"
external ( ~- ) : int -> int = "%negint"
external ( ~+ ) : int -> int = "%identity"
external succ : int -> int = "%succint"
external pred : int -> int = "%predint"
external ( + ) : int -> int -> int = "%addint"
external ( - ) : int -> int -> int = "%subint"
external ( * ) : int -> int -> int = "%mulint"
external ( / ) : int -> int -> int = "%divint"
external ( mod ) : int -> int -> int = "%modint"
external ( land ) : int -> int -> int = "%andint"
external ( lor ) : int -> int -> int = "%orint"
external ( lxor ) : int -> int -> int = "%xorint"
external ( lsl ) : int -> int -> int = "%lslint"
external ( lsr ) : int -> int -> int = "%lsrint"
external ( asr ) : int -> int -> int = "%asrint"
external ( ~-. ) : float -> float = "%negfloat"
external ( ~+. ) : float -> float = "%identity"
external ( +. ) : float -> float -> float = "%addfloat"
external ( -. ) : float -> float -> float = "%subfloat"
external ( *. ) : float -> float -> float = "%mulfloat"
external ( /. ) : float -> float -> float = "%divfloat"
external ( ** ) : float -> float -> float = "caml_power_float"
external sqrt : float -> float = "caml_sqrt_float"
external exp : float -> float = "caml_exp_float"
external log : float -> float = "caml_log_float"
external log10 : float -> float = "caml_log10_float"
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
external ceil : float -> float = "caml_ceil_float"
external floor : float -> float = "caml_floor_float"
external abs_float : float -> float = "%absfloat"
external copysign : float -> float -> float = "caml_copysign_float"
external mod_float : float -> float -> float = "caml_fmod_float"
external frexp : float -> float * int = "caml_frexp_float"
external ldexp : float -> int -> float = "caml_ldexp_float"
external modf : float -> float * float = "caml_modf_float"
external float : int -> float = "%floatofint"
external float_of_int : int -> float = "%floatofint"
external truncate : float -> int = "%intoffloat"
external int_of_float : float -> int = "%intoffloat"
external classify_float : float -> fpclass = "caml_classify_float"
external int_of_char : char -> int = "%identity"
external ignore : 'a -> unit = "%ignore"
external int_of_string : string -> int = "caml_int_of_string"
external float_of_string : string -> float = "caml_float_of_string"
external fst : 'a * 'b -> 'a = "%field0"
external snd : 'a * 'b -> 'b = "%field1"
external ref : 'a -> 'a ref = "%makemutable"
external ( ! ) : 'a ref -> 'a = "%field0"
external ( := ) : 'a ref -> 'a -> unit = "%setfield0"
external incr : int ref -> unit = "%incr"
external decr : int ref -> unit = "%decr"
external format_of_string : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('a, 'b, 'c, 'd, 'e, 'f) format6
  = "%identity"

(* Exceptions *)

exception Exit
exception Match_failure = Match_failure
exception Assert_failure = Assert_failure
exception Invalid_argument = Invalid_argument
exception Failure = Failure
exception Not_found = Not_found
exception Out_of_memory = Out_of_memory
exception Stack_overflow = Stack_overflow
exception Sys_error = Sys_error
exception End_of_file = End_of_file
exception Division_by_zero = Division_by_zero
exception Sys_blocked_io = Sys_blocked_io
exception Undefined_recursive_module = Undefined_recursive_module

let invalid_arg message = raise (Invalid_argument message)
let failwith message = raise (Failure message)

(* Numbers *)

external float_of_bits : int64 -> float = "caml_int64_float_of_bits"

let min a b = if a <= b then a else b
let max a b = if a >= b then a else b
let abs n = if n < 0 then -n else n
let lnot n = -1 - n
let max_int = 0x3FFF_FFFF_FFFF_FFFF
let min_int = -0x4000_0000_0000_0000
let infinity = 1. /. 0.
let neg_infinity = -.infinity
let nan = float_of_bits 0x7FF8_0000_0000_0001L
let max_float = 1.7976931348623157e308
let min_float = 2.2250738585072014e-308
let epsilon_float = 2.220446049250313e-16

(* Strings and lists *)

external string_length : string -> int = "%string_length"
external string_get : string -> int -> char = "%string_unsafe_get"
external bytes_length : bytes -> int = "%bytes_length"
external create_bytes : int -> bytes = "caml_create_bytes"
external blit_string : string -> int -> bytes -> int -> int -> unit = "caml_blit_string"
external freeze : bytes -> string = "%bytes_to_string"
external format_int : string -> int -> string = "caml_format_int"
external format_float : string -> float -> string = "caml_format_float"

let ( ^ ) front back =
  let split = string_length front and rest = string_length back in
  let joined = create_bytes (split + rest) in
  blit_string front 0 joined 0 split;
  blit_string back 0 joined split rest;
  freeze joined

let char_of_int code =
  let open struct external chr : int -> char = "%identity" end in
  if code land -256 = 0 then chr code else invalid_arg "char_of_int"

let string_of_bool b = if b then "true" else "false"
let bool_of_string_opt = function "true" -> Some true | "false" -> Some false | _ -> None

let bool_of_string text =
  match bool_of_string_opt text with Some b -> b | None -> invalid_arg "bool_of_string"

let string_of_int n = format_int "%d" n
let int_of_string_opt text = try Some (int_of_string text) with Failure _ -> None
let float_of_string_opt text = try Some (float_of_string text) with Failure _ -> None

let rec is_integer_from text i =
  i = string_length text
  || match string_get text i with '0' .. '9' | '-' -> is_integer_from text (i + 1) | _ -> false

let valid_float_lexem text = if is_integer_from text 0 then text ^ "." else text
let string_of_float x = valid_float_lexem (format_float "%.12g" x)

(* A list cell whose tail is still to be filled in, which lets ( @ ) run in constant stack. *)
type 'a cell = { head : 'a; mutable tail : 'a list }

external list_of_cell : 'a cell -> 'a list = "%identity"

let rec append_after last front back =
  match front with
  | [] -> ()
  | head :: front ->
    let cell = { head; tail = back } in
    last.tail <- list_of_cell cell;
    append_after cell front back

let ( @ ) front back =
  match front with
  | [] -> back
  | [ x ] -> x :: back
  | x :: head :: front ->
    let second = { head; tail = back } in
    append_after second front back;
    x :: list_of_cell second

(* Channels *)

type in_channel
type out_channel

type open_flag =
  | Open_rdonly
  | Open_wronly
  | Open_append
  | Open_creat
  | Open_trunc
  | Open_excl
  | Open_binary
  | Open_text
  | Open_nonblock

external open_file : string -> open_flag list -> int -> int = "caml_sys_open"
external reader_of_descriptor : int -> in_channel = "caml_ml_open_descriptor_in"
external writer_of_descriptor : int -> out_channel = "caml_ml_open_descriptor_out"
external open_writers : unit -> out_channel list = "caml_ml_out_channels_list"
external write_string : out_channel -> string -> int -> int -> unit = "caml_ml_output"
external write_bytes : out_channel -> bytes -> int -> int -> unit = "caml_ml_output_bytes"
external output_char : out_channel -> char -> unit = "caml_ml_output_char"
external output_byte : out_channel -> int -> unit = "caml_ml_output_char"
external output_binary_int : out_channel -> int -> unit = "caml_ml_output_int"
external write_value : out_channel -> 'a -> unit list -> unit = "rondo_output_value"
external flush : out_channel -> unit = "caml_ml_flush"
external seek_out : out_channel -> int -> unit = "caml_ml_seek_out"
external pos_out : out_channel -> int = "caml_ml_pos_out"
external out_channel_length : out_channel -> int = "caml_ml_channel_size"
external close_writer : out_channel -> unit = "caml_ml_close_channel"
external read_bytes : in_channel -> bytes -> int -> int -> int = "caml_ml_input"
external input_char : in_channel -> char = "caml_ml_input_char"
external input_byte : in_channel -> int = "caml_ml_input_char"
external input_binary_int : in_channel -> int = "caml_ml_input_int"
external input_value : in_channel -> 'a = "rondo_input_value"
external scan_line : in_channel -> int = "caml_ml_input_scan_line"
external seek_in : in_channel -> int -> unit = "caml_ml_seek_in"
external pos_in : in_channel -> int = "caml_ml_pos_in"
external in_channel_length : in_channel -> int = "caml_ml_channel_size"
external close_in : in_channel -> unit = "caml_ml_close_channel"

let stdin = reader_of_descriptor 0
let stdout = writer_of_descriptor 1
let stderr = writer_of_descriptor 2

let check_range caller size pos len =
  if pos < 0 || len < 0 || len > size - pos then invalid_arg caller

let open_out_gen flags permissions path = writer_of_descriptor (open_file path flags permissions)
let open_out path = open_out_gen [ Open_wronly; Open_creat; Open_trunc ] 0o666 path
let open_out_bin = open_out

let rec flush_each = function
  | [] -> ()
  | channel :: others ->
    (try flush channel with Sys_error _ -> ());
    flush_each others

let flush_all () = flush_each (open_writers ())
let output_string channel text = write_string channel text 0 (string_length text)
let output_bytes channel data = write_bytes channel data 0 (bytes_length data)

let output channel data pos len =
  check_range "output" (bytes_length data) pos len;
  write_bytes channel data pos len

let output_substring channel text pos len =
  check_range "output_substring" (string_length text) pos len;
  write_string channel text pos len

let output_value channel value = write_value channel value []
let close_out channel = flush channel; close_writer channel

let close_out_noerr channel =
  (try flush channel with _ -> ());
  try close_writer channel with _ -> ()

(* Channels never translate line ends, so text and binary mode are the same. *)
let set_binary_mode_out _ _ = ()
let set_binary_mode_in _ _ = ()
let open_in_gen flags permissions path = reader_of_descriptor (open_file path flags permissions)
let open_in path = open_in_gen [ Open_rdonly ] 0 path
let open_in_bin = open_in
let close_in_noerr channel = try close_in channel with _ -> ()

let input channel data pos len =
  check_range "input" (bytes_length data) pos len;
  read_bytes channel data pos len

let rec unsafe_really_input channel data pos len =
  if len > 0 then
    match read_bytes channel data pos len with
    | 0 -> raise End_of_file
    | count -> unsafe_really_input channel data (pos + count) (len - count)

let really_input channel data pos len =
  check_range "really_input" (bytes_length data) pos len;
  unsafe_really_input channel data pos len

let really_input_string channel len =
  let data = create_bytes len in
  unsafe_really_input channel data 0 len;
  freeze data

(* The rest of a line, placed after [offset] bytes that the callers fill in. [scan_line] gives
   the length of a buffered line with its newline, or minus the length of an unfinished one. *)
let rec read_line_at channel offset =
  let found = scan_line channel in
  if found > 0 then begin
    let line = create_bytes (offset + found - 1) in
    unsafe_really_input channel line offset (found - 1);
    ignore (input_char channel);
    line
  end
  else if found < 0 then begin
    let part = really_input_string channel (-found) in
    let line = read_line_at channel (offset - found) in
    blit_string part 0 line offset (-found);
    line
  end
  else if offset = 0 then raise End_of_file
  else create_bytes offset

let input_line channel = freeze (read_line_at channel 0)

module LargeFile = struct
  external seek_out : out_channel -> int64 -> unit = "caml_ml_seek_out_64"
  external pos_out : out_channel -> int64 = "caml_ml_pos_out_64"
  external out_channel_length : out_channel -> int64 = "caml_ml_channel_size_64"
  external seek_in : in_channel -> int64 -> unit = "caml_ml_seek_in_64"
  external pos_in : in_channel -> int64 = "caml_ml_pos_in_64"
  external in_channel_length : in_channel -> int64 = "caml_ml_channel_size_64"
end

let print_char c = output_char stdout c
let print_string text = output_string stdout text
let print_bytes data = output_bytes stdout data
let print_int n = print_string (string_of_int n)
let print_float x = print_string (string_of_float x)
let print_newline () = print_char '\n'; flush stdout
let print_endline text = print_string text; print_newline ()
let prerr_char c = output_char stderr c
let prerr_string text = output_string stderr text
let prerr_bytes data = output_bytes stderr data
let prerr_int n = prerr_string (string_of_int n)
let prerr_float x = prerr_string (string_of_float x)
let prerr_newline () = prerr_char '\n'; flush stderr
let prerr_endline text = prerr_string text; prerr_newline ()
let read_line () = flush stdout; input_line stdin
let read_int () = int_of_string (read_line ())
let read_int_opt () = int_of_string_opt (read_line ())
let read_float () = float_of_string (read_line ())
let read_float_opt () = float_of_string_opt (read_line ())

(* Formats *)

external string_of_format : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> string = "%identity"
external format_of_text : string -> ('a, 'b, 'c, 'd, 'e, 'f) format6 = "%identity"

(* "%," keeps the end of one format from running into the start of the other. *)
let ( ^^ ) front back = format_of_text (string_of_format front ^ "%," ^ string_of_format back)

(* Termination *)

external terminate : int -> 'a = "caml_sys_exit"
external register : string -> (unit -> unit) -> unit = "caml_register_named_value"

let exit_actions : (unit -> unit) list ref = ref []
let at_exit action = exit_actions := action :: !exit_actions

(* An action is removed before it runs, so that it may itself call [exit]. *)
let rec run_exit_actions () =
  match !exit_actions with
  | [] -> flush_all ()
  | action :: earlier ->
    exit_actions := earlier;
    action ();
    run_exit_actions ()

let do_domain_local_at_exit = ref (fun () -> ())
let do_at_exit () = !do_domain_local_at_exit (); run_exit_actions ()
let exit status = do_at_exit (); terminate status
let () = register "Pervasives.do_at_exit" do_at_exit

module Arg = Arg
module Array = Array
module ArrayLabels = ArrayLabels
module Atomic = Atomic
module Bigarray = Bigarray
module Bool = Bool
module Buffer = Buffer
module Bytes = Bytes
module BytesLabels = BytesLabels
module Callback = Callback
module Char = Char
module Complex = Complex
module Condition = Condition
module Digest = Digest
module Domain = Domain
module Dynarray = Dynarray
module Effect = Effect
module Either = Either
module Ephemeron = Ephemeron
module Filename = Filename
module Float = Float
module Format = Format
module Fun = Fun
module Gc = Gc
module Hashtbl = Hashtbl
module In_channel = In_channel
module Int = Int
module Int32 = Int32
module Int64 = Int64
module Lazy = Lazy
module Lexing = Lexing
module List = List
module ListLabels = ListLabels
module Map = Map
module Marshal = Marshal
module MoreLabels = MoreLabels
module Mutex = Mutex
module Nativeint = Nativeint
module Obj = Obj
module Oo = Oo
module Option = Option
module Out_channel = Out_channel
module Parsing = Parsing
module Printexc = Printexc
module Printf = Printf
module Queue = Queue
module Random = Random
module Result = Result
module Scanf = Scanf
module Semaphore = Semaphore
module Seq = Seq
module Set = Set
module Stack = Stack
module StdLabels = StdLabels
module String = String
module StringLabels = StringLabels
module Sys = Sys
module Type = Type
module Uchar = Uchar
module Unit = Unit
module Weak = Weak
