(* A cycle that is written out *)
type sink = int -> sink
let skip (s : sink) : int -> int -> sink = s
