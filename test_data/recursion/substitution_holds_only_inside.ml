module rec Before : sig val peek : Id.t -> int end = struct
  let peek (id : Id.t) : int = id (* error *)
end
and Id : sig type t val get : t -> int end = struct
  type t = int
  let get (id : Id.t) : int = id
end
and After : sig val forge : int -> Id.t end = struct
  let forge (n : int) : Id.t = n (* error *)
end
let outside (id : Id.t) : int = id (* error *)
