module rec Id : sig type t val make : int -> t val next : t -> int end = struct
  type t = int
  let make n = n
  let next id = Echo.back id + 1
end
and Echo : sig val back : Id.t -> Id.t end = struct let back id = id end

let () = Printf.printf "%d\n" (Id.next (Id.make 41))
