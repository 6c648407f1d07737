(* The generator is L64X128 of Steele and Vigna, "LXM: Better Splittable Pseudorandom Number
   Generators (and Almost as Fast)". Seeding, and the bits that each draw uses, are such that a
   seed gives the same numbers as in OCaml. *)

external entropy : unit -> int array = "caml_sys_random_seed"
external md5 : string -> int -> int -> string = "caml_md5_string"

module State = struct
  (* Four 64-bit words: the congruential generator's addend and state, then the xoroshiro pair. *)
  type t = bytes

  (* Advances the state in place. Its words are little-endian. *)
  external bits64 : t -> int64 = "caml_lxm_next"

  (* The addend must be odd, and the xoroshiro words must not be zero. *)
  let of_words word =
    let state = Bytes.create 32 in
    for i = 0 to 3 do
      let w = word i in
      Bytes.set_int64_le state (8 * i)
        (if i = 0 then Int64.logor w 1L else if i >= 2 && w = 0L then Int64.of_int (i - 1) else w)
    done;
    state

  let of_text text = of_words (fun i -> String.get_int64_le text (8 * i))

  let make seed =
    let encoded = Bytes.create (8 * Array.length seed) in
    Array.iteri (fun i n -> Bytes.set_int64_le encoded (8 * i) (Int64.of_int n)) seed;
    let digest salt = md5 (Bytes.to_string encoded ^ salt) 0 (Bytes.length encoded + 1) in
    of_text (digest "\001" ^ digest "\002")

  let make_self_init () = make (entropy ())
  let copy = Bytes.copy
  let split s = of_words (fun _ -> bits64 s)
  let header = "lxm1:"
  let to_binary_string s = header ^ Bytes.to_string s

  let of_binary_string text =
    if String.length text = String.length header + 32 && String.starts_with ~prefix:header text then
      of_text (String.sub text (String.length header) 32)
    else failwith "Random.State.of_binary_string: expected a format compatible with OCaml 5.3.0"

  let bits s = Int64.to_int (bits64 s) land 0x3FFF_FFFF
  let bits32 s = Int64.to_int32 (bits64 s)
  let nativebits s = Int64.to_nativeint (bits64 s)
  let bool s = bits64 s < 0L

  let rec float s scale =
    match Int64.to_int (Int64.shift_right_logical (bits64 s) 11) with
    | 0 -> float s scale
    | mantissa -> float_of_int mantissa *. 0x1p-53 *. scale

  (* Each bounded draw rejects the last, incomplete block of [bound] numbers, to stay uniform. *)

  let rec below s ~shift ~mask bound =
    let drawn = (Int64.to_int (bits64 s) lsr shift) land mask in
    let n = drawn mod bound in
    if drawn - n > mask - bound + 1 then below s ~shift ~mask bound else n

  let rec below64 s bound =
    let drawn = Int64.shift_right_logical (bits64 s) 1 in
    let n = Int64.rem drawn bound in
    if Int64.sub drawn n > Int64.succ (Int64.sub Int64.max_int bound) then below64 s bound else n

  let rec redraw_until_within low high draw =
    let n = draw () in
    if low <= n && n <= high then n else redraw_until_within low high draw

  (* The largest number of the narrowest signed type, of 31, 32 or 63 bits, that holds [n]. *)
  let mask_for n =
    if n <= 0x3FFF_FFFF then 0x3FFF_FFFF else if n <= 0x7FFF_FFFF then 0x7FFF_FFFF else max_int

  let within s ~shift ~mask low high =
    let span = high - low + 1 in
    if span > 0 && span <= mask then low + below s ~shift ~mask span
    else
      redraw_until_within low high (fun () ->
        let drawn = Int64.to_int (bits64 s) in
        (drawn land mask) - (drawn land (mask + 1)))

  let within64 s low high =
    let span = Int64.succ (Int64.sub high low) in
    if span > 0L then Int64.add low (below64 s span)
    else redraw_until_within low high (fun () -> bits64 s)

  let int s bound =
    if bound <= 0 || bound > 0x3FFF_FFFF then invalid_arg "Random.int"
    else below s ~shift:0 ~mask:0x3FFF_FFFF bound

  let full_int s bound =
    if bound <= 0 then invalid_arg "Random.full_int"
    else below s ~shift:0 ~mask:(mask_for bound) bound

  let int32 s bound =
    if bound <= 0l then invalid_arg "Random.int32"
    else Int32.of_int (below s ~shift:1 ~mask:0x7FFF_FFFF (Int32.to_int bound))

  let int64 s bound = if bound <= 0L then invalid_arg "Random.int64" else below64 s bound
  let nativeint s bound = Int64.to_nativeint (int64 s (Int64.of_nativeint bound))

  let int_in_range s ~min ~max =
    if min > max then invalid_arg "Random.int_in_range"
    else within s ~shift:0 ~mask:(mask_for (Stdlib.max max (lnot min))) min max

  let int32_in_range s ~min ~max =
    if min > max then invalid_arg "Random.int32_in_range"
    else Int32.of_int (within s ~shift:1 ~mask:0x7FFF_FFFF (Int32.to_int min) (Int32.to_int max))

  let int64_in_range s ~min ~max =
    if min > max then invalid_arg "Random.int64_in_range" else within64 s min max

  let nativeint_in_range s ~min ~max =
    Int64.to_nativeint
      (int64_in_range s ~min:(Int64.of_nativeint min) ~max:(Int64.of_nativeint max))
end

let default = State.make [| 314159265 |]
let get_state () = State.copy default
let set_state s = Bytes.blit s 0 default 0 (Bytes.length default)
let full_init seed = set_state (State.make seed)
let init seed = full_init [| seed |]
let self_init () = full_init (entropy ())
let split () = State.split default
let bits () = State.bits default
let bits32 () = State.bits32 default
let bits64 () = State.bits64 default
let nativebits () = State.nativebits default
let bool () = State.bool default
let float scale = State.float default scale
let int bound = State.int default bound
let full_int bound = State.full_int default bound
let int32 bound = State.int32 default bound
let int64 bound = State.int64 default bound
let nativeint bound = State.nativeint default bound
let int_in_range ~min ~max = State.int_in_range default ~min ~max
let int32_in_range ~min ~max = State.int32_in_range default ~min ~max
let int64_in_range ~min ~max = State.int64_in_range default ~min ~max
let nativeint_in_range ~min ~max = State.nativeint_in_range default ~min ~max
