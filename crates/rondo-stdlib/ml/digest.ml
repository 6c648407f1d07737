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

(* BLAKE2b without a key, as RFC 7693 defines it. *)

let initial_words =
  [| 0x6A09E667F3BCC908L; 0xBB67AE8584CAA73BL; 0x3C6EF372FE94F82BL; 0xA54FF53A5F1D36F1L;
     0x510E527FADE682D1L; 0x9B05688C2B3E6C1FL; 0x1F83D9ABFB41BD6BL; 0x5BE0CD19137E2179L |]

(* For each round, the order in which it takes the block's words. *)
let schedules =
  [| "0123456789abcdef"; "ea489fd61c02b753"; "b8c052fdae367194"; "7931dcbe265a40f8";
     "905724afe1bc683d"; "2c6a0b834d75fe19"; "c51fed4a0763928b"; "db7ec13950f4862a";
     "6fe9b308c2d714a5"; "a2847615fb9e3cd0" |]

let compress state block ~total ~last =
  let v = Array.append state initial_words in
  v.(12) <- Int64.logxor v.(12) (Int64.of_int total);
  if last then v.(14) <- Int64.lognot v.(14);
  let stir sum addend extra target rotation =
    v.(sum) <- Int64.add (Int64.add v.(sum) v.(addend)) extra;
    let x = Int64.logxor v.(target) v.(sum) in
    v.(target) <-
      Int64.logor (Int64.shift_right_logical x rotation) (Int64.shift_left x (64 - rotation))
  in
  for round = 0 to 11 do
    let word i = Bytes.get_int64_le block (8 * MD5.nibble schedules.(round mod 10).[i]) in
    (* The four columns of [v], and then its four diagonals. *)
    for i = 0 to 7 do
      let in_row row = (4 * row) + ((i + (row * (i / 4))) mod 4) in
      let a = in_row 0 and b = in_row 1 and c = in_row 2 and d = in_row 3 in
      stir a b (word (2 * i)) d 32;
      stir c d 0L b 24;
      stir a b (word ((2 * i) + 1)) d 16;
      stir c d 0L b 63
    done
  done;
  Array.mapi_inplace (fun i w -> Int64.logxor w (Int64.logxor v.(i) v.(i + 8))) state

module Blake2b (Size : sig val hash_length : int end) = Make (struct
  let hash_length = Size.hash_length

  let substring s pos len =
    let state = Array.copy initial_words and blocks = max 1 ((len + 127) / 128) in
    state.(0) <- Int64.logxor state.(0) (Int64.of_int (0x01010000 + hash_length));
    for i = 0 to blocks - 1 do
      let block = Bytes.make 128 '\000' and total = min len (128 * (i + 1)) in
      String.blit s (pos + (128 * i)) block 0 (total - (128 * i));
      compress state block ~total ~last:(i = blocks - 1)
    done;
    let digest = Bytes.create 64 in
    Array.iteri (fun i w -> Bytes.set_int64_le digest (8 * i) w) state;
    Bytes.sub_string digest 0 hash_length

  let channel source len =
    let text = if len < 0 then In_channel.input_all source else really_input_string source len in
    substring text 0 (String.length text)
end)

module BLAKE128 = Blake2b (struct let hash_length = 16 end)
module BLAKE256 = Blake2b (struct let hash_length = 32 end)
module BLAKE512 = Blake2b (struct let hash_length = 64 end)
include (MD5 : S with type t := t)

let from_hex = of_hex
