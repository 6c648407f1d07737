type t = in_channel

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
external isatty : t -> bool = "caml_sys_isatty"

let stdin = stdin
let open_bin = open_in_bin
let open_text = open_in
let open_gen = open_in_gen
let close = close_in
let close_noerr = close_in_noerr

let using channel f =
  match f channel with
  | result -> close_noerr channel; result
  | exception failure -> close_noerr channel; raise failure

let with_open_bin path f = using (open_bin path) f
let with_open_text path f = using (open_text path) f
let with_open_gen flags permissions path f = using (open_gen flags permissions path) f
let input = input
let input_char channel = try Some (input_char channel) with End_of_file -> None
let input_byte channel = try Some (input_byte channel) with End_of_file -> None
let input_line channel = try Some (input_line channel) with End_of_file -> None

let really_input channel data pos len =
  try Some (really_input channel data pos len) with End_of_file -> None

let really_input_string channel len =
  try Some (really_input_string channel len) with End_of_file -> None

external read_into : t -> _ CamlinternalBigarray.array1 -> int -> int -> int
  = "caml_ml_input_bigarray"

let check_range caller data pos len =
  if pos < 0 || len < 0 || len > CamlinternalBigarray.dim data - pos then invalid_arg caller

let input_bigarray channel data pos len =
  check_range "input_bigarray" data pos len;
  read_into channel data pos len

let rec really_input_bigarray channel data pos len =
  check_range "really_input_bigarray" data pos len;
  match read_into channel data pos len with
  | 0 -> if len = 0 then Some () else None
  | count -> really_input_bigarray channel data (pos + count) (len - count)

let input_all channel =
  let rec read_into data used =
    if used = Bytes.length data then read_into (Bytes.extend data 0 used) used
    else
      match input channel data used (Bytes.length data - used) with
      | 0 -> Bytes.sub_string data 0 used
      | count -> read_into data (used + count)
  in
  read_into (Bytes.create 1024) 0

let rec fold_lines f acc channel =
  match input_line channel with Some line -> fold_lines f (f acc line) channel | None -> acc

let input_lines channel = List.rev (fold_lines (fun lines line -> line :: lines) [] channel)
let seek = LargeFile.seek_in
let pos = LargeFile.pos_in
let length = LargeFile.in_channel_length
let set_binary_mode = set_binary_mode_in
