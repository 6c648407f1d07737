(* [Id] compares these types first. What it learns must not outlive its sealing. *)
module rec Id : sig type t val sum : Wrap.pair -> int end = struct
  type t = int
  let sum ((a, b) : Wrap.pair) = a + b
  let _same (pair : Wrap.pair) : int * int = pair
end
and Wrap : sig type pair = Id.t * Id.t end = struct
  type pair = Id.t * Id.t
  let _same (pair : Wrap.pair) : int * int = pair (* error *)
end
let same (pair : Wrap.pair) : int * int = pair (* error *)
