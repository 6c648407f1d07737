(* Each application of a functor runs its body anew, however the functor is known. *)
module type SEED = sig val seed : int end
module type COUNTER = sig val next : unit -> int end
module type MAKE = functor (_ : SEED) -> COUNTER

module Counter (Seed : SEED) = struct
  let state = ref Seed.seed
  let () = Printf.printf "made %d\n" !state
  let next () = incr state; !state
end

module Twice (Make : MAKE) (Seed : SEED) = struct
  module Inner = Make (Seed)
  let next () = ignore (Inner.next ()); Inner.next ()
end

module One = Counter (struct let seed = 10 end)
module Eight = Twice (Twice (Twice (Counter))) (struct let seed = 20 end)
module Fresh () = struct let cell = ref 0 end
module Left = Fresh ()
module Right = Fresh ()

let () = incr Left.cell; Printf.printf "%d %d %d\n" (One.next ()) (Eight.next ()) !Right.cell

let local seed =
  let module Local = Counter (struct let seed = seed end) in
  Local.next

let through (module Make : MAKE) seed =
  let module Made = Twice (Make) (struct let seed = seed end) in
  Made.next

let offset by =
  (module functor (Seed : SEED) -> Counter (struct let seed = Seed.seed + by end) : MAKE)

let () =
  let a = local 30 in
  let b = local 40 in
  let c = through (module Counter) 50 in
  let d = through (offset 1000) 60 in
  List.iter (fun next -> Printf.printf "%d\n" (next ())) [ a; b; a; c; d; d ]

let distinct (type a) (compare : a -> a -> int) items =
  let module Items = Set.Make (struct type t = a let compare = compare end) in
  Items.(cardinal (of_list items))

let () = Printf.printf "%d\n" (distinct (fun a b -> compare (a mod 3) (b mod 3)) [ 1; 2; 4; 5; 7 ])
