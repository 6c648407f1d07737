type t = string

module type S = sig
  type t = string
  val hash_length : int
  val compare : t -> t -> int
  val equal : t -> t -> bool
  val string : string -> t
  val bytes : bytes -> t
  val substring : string -> int -> int -> t
  val subbytes : bytes -> int -> int -> t
  val channel : in_channel -> int -> t
  val file : string -> t
  val output : out_channel -> t -> unit
  val input : in_channel -> t
  val to_hex : t -> string
  val of_hex : string -> t
end

module type Algorithm = sig
  val hash_length : int

  (* The range is valid. *)
  val substring : string -> int -> int -> t

  (* A negative length means the rest of the channel. *)
  val channel : in_channel -> int -> t
end

module Make (A : Algorithm) = struct
  type t = string

  let hash_length = A.hash_length
  let compare = String.compare
  let equal = String.equal

  let substring s pos len =
    if pos < 0 || len < 0 || len > String.length s - pos then invalid_arg "Digest.substring"
    else A.substring s pos len

  let string s = A.substring s 0 (String.length s)
  let subbytes data pos len = substring (Bytes.unsafe_to_string data) pos len
  let bytes data = string (Bytes.unsafe_to_string data)
  let channel = A.channel
  let file path = In_channel.with_open_bin path (fun source -> channel source (-1))
  let output = output_string
  let input source = really_input_string source hash_length

  let to_hex digest =
    if String.length digest <> hash_length then invalid_arg "Digest.to_hex";
    String.init (2 * hash_length) (fun i ->
      "0123456789abcdef".[(Char.code digest.[i / 2] lsr (4 * (1 - (i mod 2)))) land 15])

  let nibble = function
    | '0' .. '9' as c -> Char.code c - Char.code '0'
    | ('a' .. 'f' | 'A' .. 'F') as c -> Char.code (Char.lowercase_ascii c) - Char.code 'a' + 10
    | _ -> invalid_arg "Digest.of_hex"

  let of_hex text =
    if String.length text <> 2 * hash_length then invalid_arg "Digest.of_hex";
    String.init hash_length
      (fun i -> Char.chr ((16 * nibble text.[2 * i]) + nibble text.[(2 * i) + 1]))
end

module MD5 = struct
  include Make (struct
    let hash_length = 16

    external substring : string -> int -> int -> t = "caml_md5_string"
    external channel : in_channel -> int -> t = "caml_md5_chan"
  end)

  let of_hex text = if String.length text <> 32 then invalid_arg "Digest.from_hex" else of_hex text
end

external blake2b : string -> int -> int -> size:int -> t = "rondo_blake2_string"

module Blake2b (Size : sig val hash_length : int end) = Make (struct
  let hash_length = Size.hash_length
  let substring s pos len = blake2b s pos len ~size:hash_length

  let channel source len =
    let text = if len < 0 then In_channel.input_all source else really_input_string source len in
    substring text 0 (String.length text)
end)

module BLAKE128 = Blake2b (struct let hash_length = 16 end)
module BLAKE256 = Blake2b (struct let hash_length = 32 end)
module BLAKE512 = Blake2b (struct let hash_length = 64 end)
include (MD5 : S with type t := t)

let from_hex = of_hex
