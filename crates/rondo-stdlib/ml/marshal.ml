(* The run time writes and reads values; its source describes the format. *)

type extern_flags = No_sharing | Closures | Compat_32

external to_bytes : 'a -> extern_flags list -> bytes = "caml_output_value_to_bytes"
external to_string : 'a -> extern_flags list -> string = "caml_output_value_to_string"
external to_channel : out_channel -> 'a -> extern_flags list -> unit = "rondo_output_value"
external from_channel : in_channel -> 'a = "rondo_input_value"
external from_bytes : bytes -> int -> 'a = "rondo_unmarshal"
external from_string : string -> int -> 'a = "rondo_unmarshal"

let to_buffer target pos room value flags =
  if pos < 0 || room < 0 || room > Bytes.length target - pos then
    invalid_arg "Marshal.to_buffer: substring out of bounds";
  let data = to_bytes value flags in
  if Bytes.length data > room then failwith "Marshal.to_buffer: buffer overflow";
  Bytes.blit data 0 target pos (Bytes.length data);
  Bytes.length data

(* Headers. [header_size] bytes are enough to tell the size of the rest. *)

let header_size = 16
let full_header_size = 20
let unsigned_32 data pos = Int32.to_int (Bytes.get_int32_be data pos) land 0xFFFF_FFFF

let has_header data pos = pos >= 0 && pos <= Bytes.length data - header_size

let total_size data pos =
  if not (has_header data pos) then invalid_arg "Marshal.data_size";
  if unsigned_32 data pos <> 0x8495_A6BE then failwith "Marshal.data_size: bad object";
  full_header_size + unsigned_32 data (pos + 4)

let data_size data pos = total_size data pos - header_size
