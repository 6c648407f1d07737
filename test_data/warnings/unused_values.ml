let shadowed = 1
let shadowed = 2
let read_first = 1
let read_first = read_first + 1

module Sealed : sig val exported : int module Inner : sig end end = struct
  let helper = 1
  let exported = helper
  let left_out = 2
  let _exempt = 3
  let rec spin n = spin n
  module Inner = struct let left_out = 4 let read_by_path = 5 end
  module Passed = struct type t = int let compare = compare end
  module Numbers = Set.Make (Passed)
  let () = print_int Inner.read_by_path
end

open struct let opened = 1 let spare = 2 end

let local () = let module M = struct let read = opened let spare = 2 end in M.read
let packed () = let module M = struct type t = int let compare = compare end in (module M : Set.OrderedType)
