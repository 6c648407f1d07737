(* Each module here has more than its signature asks for, and in another order. *)
module type COUNTER = sig
  exception Empty
  external identity : 'a -> 'a = "%identity"
  module Lists = List
  module Step : sig val size : int end
  module Same = Step
  val next : int -> int
end

module type MAKER = functor (Step : sig val unused : unit val size : int end) -> COUNTER

module Make (Step : sig val size : int end) = struct
  let next n = n + Step.size
  module Step = struct let name = "step" let size = Step.size end
  module Same = Step
  module Lists = List
  external identity : 'a -> 'a = "%identity"
  exception Empty
end

module type NEXT = sig val next : int -> int end

let count (module Counter : COUNTER) =
  try raise Counter.Empty with Counter.Empty ->
    Counter.Lists.map Counter.next (Counter.identity [ Counter.Same.size ])

let make (module Maker : MAKER) size =
  (module Maker (struct let size = size let extra = 0 let unused = ignore extra end) : COUNTER)

let narrow (module Counter : COUNTER) = (module Counter : NEXT)

module type SETS = module type of Set.Make

let smallest (module Sets : SETS) =
  let module Down = Sets (struct type t = int let compare a b = compare b a end) in
  Down.min_elt (Down.of_list [ 1; 3; 2 ])

let () =
  let counter = make (module Make) 5 in
  let (module Next) = narrow counter in
  Printf.printf "%d %d %d\n" (List.hd (count counter)) (Next.next 1) (smallest (module Set.Make))
