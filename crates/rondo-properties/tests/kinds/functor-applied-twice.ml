(* Two applications to one module, used as one *)
module type KEY = sig type t end
module Index (Key : KEY) : KEY = struct type t = Key.t * int end
module Row = struct type t = int end
module First = Index (Row)
module Second = Index (Row)
let same (index : First.t) : Second.t = index
