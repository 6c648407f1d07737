type t = out_channel

type open_flag = Stdlib.open_flag =
  | Open_rdonly
  | Open_wronly
  | Open_append
  | Open_creat
  | Open_trunc
  | Open_excl
  | Open_binary
  | Open_text
  | Open_nonblock

external is_binary_mode : t -> bool = "caml_ml_is_binary_mode"
external set_buffered : t -> bool -> unit = "caml_ml_set_buffered"
external is_buffered : t -> bool = "caml_ml_is_buffered"
external isatty : t -> bool = "caml_sys_isatty"

let stdout = stdout
let stderr = stderr
let open_bin = open_out_bin
let open_text = open_out
let open_gen = open_out_gen
let close = close_out
let close_noerr = close_out_noerr

let using channel f =
  match f channel with
  | result -> close_noerr channel; result
  | exception failure -> close_noerr channel; raise failure

let with_open_bin path f = using (open_bin path) f
let with_open_text path f = using (open_text path) f
let with_open_gen flags permissions path f = using (open_gen flags permissions path) f
let output_char = output_char
let output_byte = output_byte
let output_string = output_string
let output_bytes = output_bytes
let output = output
let output_substring = output_substring

external write_from : t -> _ CamlinternalBigarray.array1 -> int -> int -> unit
  = "caml_ml_output_bigarray"

let output_bigarray channel data pos len =
  if pos < 0 || len < 0 || len > CamlinternalBigarray.dim data - pos then
    invalid_arg "output_bigarray";
  write_from channel data pos len

let flush = flush
let flush_all = flush_all
let seek = LargeFile.seek_out
let pos = LargeFile.pos_out
let length = LargeFile.out_channel_length
let set_binary_mode = set_binary_mode_out
