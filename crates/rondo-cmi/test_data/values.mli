val count : int
val pair : 'a -> 'b -> 'a * 'b * 'a
val labelled : from:string -> ?step:int -> unit -> char list
val ( +% ) : _ -> _ -> Buffer.t
external same : 'a -> 'a = "%identity"
external mix : (float[@unboxed]) -> (int[@untagged]) -> bool -> (int64[@unboxed])
  = "mix_byte" "mix_native" [@@noalloc]
external widen : int32 -> nativeint = "widen_byte" "widen" [@@unboxed]
