(* Writing needs the addresses of blocks, so the run time does it; its source describes the format. *)

type extern_flags = No_sharing | Closures | Compat_32

external to_bytes : 'a -> extern_flags list -> bytes = "caml_output_value_to_bytes"
external to_string : 'a -> extern_flags list -> string = "caml_output_value_to_string"
external read_bigarray : bytes -> int -> int -> Obj.t * int = "rondo_unmarshal_bigarray"
external fresh_identifier : unit -> int = "caml_fresh_oo_id"

let to_channel channel value flags = output_bytes channel (to_bytes value flags)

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

let size_for caller data pos =
  if unsigned_32 data pos <> 0x8495_A6BE then failwith (caller ^ ": bad object");
  full_header_size + unsigned_32 data (pos + 4)

let has_header data pos = pos >= 0 && pos <= Bytes.length data - header_size

let total_size data pos =
  if has_header data pos then size_for "Marshal.data_size" data pos
  else invalid_arg "Marshal.data_size"

let data_size data pos = total_size data pos - header_size

(* Reading *)

type reader = {
  data : bytes;
  mutable pos : int;
  stop : int;
  blocks : Obj.t array;  (* Those read so far, unless nothing is shared. *)
  mutable count : int;
}

let malformed () = failwith "input_value: ill-formed message"
let require r len = if len < 0 || len > r.stop - r.pos then malformed ()

let take r len get =
  require r len;
  r.pos <- r.pos + len;
  get r.data (r.pos - len)

let byte r = take r 1 Bytes.get_uint8
let size_32 r = take r 4 unsigned_32
let int_32 r = take r 4 Bytes.get_int32_be
let int_64 r = take r 8 Bytes.get_int64_be
let text r len = take r len (fun data pos -> Bytes.sub_string data pos len)
let little_float r = Int64.float_of_bits (take r 8 Bytes.get_int64_le)
let big_float r = Int64.float_of_bits (int_64 r)
let floats r read len = require r (8 * len); Array.init len (fun _ -> read r)

let remember r block =
  if r.count < Array.length r.blocks then r.blocks.(r.count) <- Obj.repr block;
  r.count <- r.count + 1;
  Obj.repr block

let earlier r distance =
  if distance < 1 || distance > r.count || r.count > Array.length r.blocks then malformed ()
  else r.blocks.(r.count - distance)

let boxed_integer r =
  match text r 3 with
  | "_i\000" -> remember r (int_32 r)
  | "_j\000" -> remember r (int_64 r)
  | "_n\000" when byte r = 1 -> remember r (Nativeint.of_int32 (int_32 r))
  | "_n\000" -> remember r (Int64.to_nativeint (int_64 r))
  | _ -> failwith "input_value: unknown custom block identifier"

let bigarray r =
  let array, len = read_bigarray r.data r.pos (r.stop - r.pos) in
  r.pos <- r.pos + len;
  remember r array

let rec value r =
  let block_of_header header = block r (header land 0xFF) (header lsr 10) in
  match byte r with
  | code when code >= 0x80 -> block r (code land 0xF) ((code lsr 4) land 7)
  | code when code >= 0x40 -> Obj.repr (code - 0x40)
  | code when code >= 0x20 -> remember r (text r (code - 0x20))
  | 0x00 -> Obj.repr (take r 1 Bytes.get_int8)
  | 0x01 -> Obj.repr (take r 2 Bytes.get_int16_be)
  | 0x02 -> Obj.repr (Int32.to_int (int_32 r))
  | 0x03 -> Obj.repr (Int64.to_int (int_64 r))
  | 0x04 -> earlier r (byte r)
  | 0x05 -> earlier r (take r 2 Bytes.get_uint16_be)
  | 0x06 -> earlier r (size_32 r)
  | 0x07 -> remember r (floats r little_float (size_32 r))
  | 0x08 -> block_of_header (size_32 r)
  | 0x09 -> remember r (text r (byte r))
  | 0x0A -> remember r (text r (size_32 r))
  | 0x0B -> remember r (big_float r)
  | 0x0C -> remember r (little_float r)
  | 0x0D -> remember r (floats r big_float (byte r))
  | 0x0E -> remember r (floats r little_float (byte r))
  | 0x0F -> remember r (floats r big_float (size_32 r))
  | 0x13 -> block_of_header (Int64.to_int (int_64 r))
  | 0x18 -> bigarray r
  | 0x19 -> boxed_integer r
  | _ -> malformed ()

and block r tag size =
  require r size;
  if tag > Obj.last_non_constant_constructor_tag && tag <> Obj.object_tag && tag <> Obj.forward_tag
  then malformed ();
  let block = Obj.new_block tag size in
  if size > 0 then ignore (remember r block);
  for i = 0 to size - 1 do Obj.set_field block i (value r) done;
  if tag = Obj.object_tag && size > 1 then Obj.set_field block 1 (Obj.repr (fresh_identifier ()));
  block

let from_bytes data pos =
  let size = if has_header data pos then total_size data pos else max_int in
  if size > Bytes.length data - pos then invalid_arg "Marshal.from_bytes";
  let blocks = Array.make (min size (unsigned_32 data (pos + 8))) (Obj.repr ()) in
  Obj.obj (value { data; pos = pos + full_header_size; stop = pos + size; blocks; count = 0 })

let from_string text pos = from_bytes (Bytes.unsafe_of_string text) pos

let from_channel channel =
  let complete start size =
    let data = Bytes.extend start 0 (size - Bytes.length start) in
    match really_input channel data (Bytes.length start) (size - Bytes.length start) with
    | () -> data
    | exception End_of_file -> failwith "input_value: truncated object"
  in
  let header = complete (Bytes.make 1 (input_char channel)) header_size in
  from_bytes (complete header (size_for "input_value" header 0)) 0
