(* A heap whose elements are heaps, so that merging takes constant time. *)
module type ORDERED = sig
  type t

  val leq : t -> t -> bool
end

module type HEAP = sig
  type item
  type t

  val empty : t
  val insert : item -> t -> t
  val pop : t -> (item * t) option
  val merge : t -> t -> t
end

module Leftist (Item : ORDERED) : HEAP with type item = Item.t = struct
  type item = Item.t
  type t = Nil | Fork of int * item * t * t

  let empty = Nil
  let rank = function Nil -> 0 | Fork (rank, _, _, _) -> rank
  let fork x a b = if rank a >= rank b then Fork (rank b + 1, x, a, b) else Fork (rank a + 1, x, b, a)

  let rec merge a b =
    match (a, b) with
    | Nil, heap | heap, Nil -> heap
    | Fork (_, x, al, ar), Fork (_, y, bl, br) ->
        if Item.leq x y then fork x al (merge ar b) else fork y bl (merge a br)

  let insert x heap = merge (Fork (1, x, Nil, Nil)) heap
  let pop = function Nil -> None | Fork (_, x, a, b) -> Some (x, merge a b)
end

module Bootstrap (Make : functor (Item : ORDERED) -> HEAP with type item = Item.t) (Item : ORDERED) :
  HEAP with type item = Item.t = struct
  module rec Rooted : sig
    type t = { least : Item.t; rest : Inner.t }

    val leq : t -> t -> bool
  end = struct
    type t = { least : Item.t; rest : Inner.t }

    let leq a b = Item.leq a.least b.least
  end

  and Inner : (HEAP with type item = Rooted.t) = Make (Rooted)

  type item = Item.t
  type t = Rooted.t option

  let empty = None

  let merge (a : t) (b : t) =
    match (a, b) with
    | None, heap | heap, None -> heap
    | Some a, Some b ->
        if Rooted.leq a b then Some { a with rest = Inner.insert b a.rest }
        else Some { b with rest = Inner.insert a b.rest }

  let insert least heap = merge (Some { least; rest = Inner.empty }) heap

  let pop : t -> (item * t) option = function
    | None -> None
    | Some { least; rest } -> (
        match Inner.pop rest with
        | None -> Some (least, None)
        | Some (next, rest) -> Some (least, Some { next with rest = Inner.merge next.rest rest }))
end

module Heap = Bootstrap (Leftist) (struct
  type t = int

  let leq (a : int) b = a <= b
end)

let rec fill count seed heap =
  if count = 0 then heap
  else fill (count - 1) (((seed * 48271) + 11) mod 1_000_003) (Heap.insert seed heap)

let rec drain sum heap =
  match Heap.pop heap with None -> sum | Some (x, rest) -> drain (((sum * 31) + x) land 0xFFFFFF) rest

let () =
  for round = 1 to 10 do
    Printf.printf "%d\n" (drain 0 (fill 20_000 round Heap.empty))
  done
