(* OCaml refuses each line that is marked, and accepts the others. *)
external boxed_int : (int [@unboxed]) -> int = "byte" "native" (* warning *)
external tagged_float : (float [@untagged]) -> int = "byte" "native" (* warning *)
external all_unboxed : float -> int = "byte" "native" [@@unboxed] (* warning *)
external optional : ?by:(float [@unboxed]) -> unit -> unit = "byte" "native" (* warning *)
external one_name : (float [@unboxed]) -> float = "byte" (* warning *)
external twice : (float [@unboxed]) -> float = "byte" "native" [@@unboxed] (* warning *)
external inside : (float [@unboxed]) list -> unit = "byte" "native" (* warning *)
external on_arrow : float -> float [@unboxed] = "byte" "native" (* warning *)
external old_and_new : int -> int = "byte" "noalloc" [@@noalloc] (* warning *)
external payload : int -> int = "byte" [@@noalloc true] (* warning *)
external unheard_of : int -> int = "%frobnicate" (* warning *)
external half_applied : (int -> int) -> int = "%apply" (* warning *)
module Drops : sig external f : int -> int = "f" end = struct external f : int -> int = "f" [@@noalloc] end (* warning *)
module Renames : sig external f : int -> int = "f" "g" end = struct external f : int -> int = "f" "h" end (* warning *)

external mixed : (float [@unboxed]) -> (bool [@untagged]) -> (int64 [@unboxed]) = "byte" "native" [@@noalloc]
external quantified : 'a. (float [@unboxed]) -> 'a = "byte" "native"
external old_style : float -> float = "byte" "native" "float"
external read : bytes -> int -> int32 = "%caml_bytes_get32u"
module Metres = struct type t = private float type u = private t external f : (u [@unboxed]) -> unit = "byte" "native" end
module type Unchecked = sig external f : int -> int = "%frobnicate" end
module Alike : sig external f : int -> int = "f" "g" [@@untagged] end = struct external f : (int [@untagged]) -> (int [@untagged]) = "f" "g" end
module Library : sig external sqrt : float -> float = "caml_sqrt_float" "sqrt" [@@unboxed] [@@noalloc] end = Stdlib
