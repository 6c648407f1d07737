(* A heap that merges in constant time, built from any heap that inserts in constant time
   (Okasaki, "Purely Functional Data Structures", calls this bootstrapping).

   A bootstrapped heap is its least element and a primitive heap of bootstrapped heaps. So the
   element type given to the functor contains the type that the functor returns. The functor is
   generative, so that type has no name like [Make(Rooted).t]: only the recursion can reach it. *)

module type ORDERED = sig
  type t
  val compare : t -> t -> int
end

module type HEAP = sig
  type item
  type t
  val empty : t
  val insert : item -> t -> t
  val merge : t -> t -> t
  val pop : t -> (item * t) option
end

module type MAKE_HEAP = functor (Item : ORDERED) => HEAP with type item = Item.t

(* The primitive heap: a bag, which leaves all the work to [pop]. *)
module Bag (Item : ORDERED) :> HEAP with type item = Item.t = struct
  type item = Item.t
  type t = item list

  let empty = []
  let insert = List.cons
  let merge = List.rev_append

  let pop = function
    | [] -> None
    | first :: others ->
      let keep_least (least, rest) item =
        if Item.compare item least < 0 then (item, least :: rest) else (least, item :: rest)
      in
      Some (List.fold_left keep_least (first, []) others)
end

module Bootstrap (Make : MAKE_HEAP) (Item : ORDERED) :> HEAP with type item = Item.t = struct
  module rec Rooted = struct
    type t = { least : Item.t; others : Primitive.t }
    let compare a b = Item.compare a.least b.least
  end

  and Primitive = Make (Rooted)

  type item = Item.t
  type t = Rooted.t option

  let empty = None

  let merge (a : t) (b : t) =
    match (a, b) with
    | None, heap | heap, None -> heap
    | Some a, Some b ->
      let upper, lower = if Rooted.compare a b <= 0 then (a, b) else (b, a) in
      Some { upper with others = Primitive.insert lower upper.others }

  let insert item heap = merge (Some { least = item; others = Primitive.empty }) heap

  let pop : t -> _ = function
    | None -> None
    | Some { least; others } ->
      let promote ((next : Rooted.t), rest) =
        { next with others = Primitive.merge next.others rest }
      in
      Some (least, Option.map promote (Primitive.pop others))
end

module Agenda = Bootstrap (Bag) (struct
  type t = int * string
  let compare (a, _) (b, _) = Int.compare a b
end)

let agenda events = List.fold_right Agenda.insert events Agenda.empty
let work = agenda [ (14, "review"); (9, "stand-up"); (11, "write the parser") ]
let home = agenda [ (19, "dinner"); (7, "run"); (12, "lunch") ]

let () =
  Seq.unfold Agenda.pop (Agenda.merge work home)
  |> Seq.iter (fun (hour, event) -> Printf.printf "%02d:00 %s\n" hour event)
