module Tables (Key : Map.OrderedType) = struct
  type 'a t = 'a Map.Make(Key).t
  module Table = Map.Make (Key)
  let empty : 'a t = Table.empty
end

module Names = Tables (struct type t = string let compare = compare end)
module Same : module type of Names = Names
module Extended : sig include module type of Names val size : int end = struct include Names let size = 0 end
module Outer = struct module Inner = Tables (struct type t = int let compare = compare end) end
module Nested : module type of Outer = Outer

module Knot = rec (Self : sig module Seed : sig val value : int end end) struct
  module Again = Self.Seed
  module Seed = struct let value = 7 end
end

module Tied : module type of Knot = Knot

let () = Printf.printf "%d %d\n" (Same.Table.cardinal Same.empty) Tied.Again.value
