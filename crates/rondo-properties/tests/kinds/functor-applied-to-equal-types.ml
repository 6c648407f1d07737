(* Two applications to different modules with equal types, used as one *)
module type KEY = sig type t end
module Index (Key : KEY) : KEY = struct type t = Key.t * int end
module Row = struct type t = int end
module Column = struct type t = int end
let same (index : Index(Row).t) : Index(Column).t = index
