module rec Spec : sig module type NAMED = sig val name : string end end = Spec
and Key : sig include Spec.NAMED type t = int val compare : t -> t -> int end = struct
  let name = "key"
  type t = int
  let compare = Int.compare
end
and Index : sig open Key val keys : Set.Make(Key).t val least : t end = struct
  module Keys = Set.Make (Key)
  let keys = Keys.of_list [ 3; 2 ]
  let least = Keys.min_elt keys
end

let () = Printf.printf "%s %d\n" Key.name Index.least
