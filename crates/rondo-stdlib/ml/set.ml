(* Search trees in which the heights of two siblings differ by at most two. An operation that
   changes nothing returns its argument, physically. *)

module type OrderedType = sig type t val compare : t -> t -> int end

module type S = sig
  type elt
  type t
  val empty : t
  val add : elt -> t -> t
  val singleton : elt -> t
  val remove : elt -> t -> t
  val union : t -> t -> t
  val inter : t -> t -> t
  val disjoint : t -> t -> bool
  val diff : t -> t -> t
  val cardinal : t -> int
  val elements : t -> elt list
  val min_elt : t -> elt
  val min_elt_opt : t -> elt option
  val max_elt : t -> elt
  val max_elt_opt : t -> elt option
  val choose : t -> elt
  val choose_opt : t -> elt option
  val find : elt -> t -> elt
  val find_opt : elt -> t -> elt option
  val find_first : (elt -> bool) -> t -> elt
  val find_first_opt : (elt -> bool) -> t -> elt option
  val find_last : (elt -> bool) -> t -> elt
  val find_last_opt : (elt -> bool) -> t -> elt option
  val iter : (elt -> unit) -> t -> unit
  val fold : (elt -> 'acc -> 'acc) -> t -> 'acc -> 'acc
  val map : (elt -> elt) -> t -> t
  val filter : (elt -> bool) -> t -> t
  val filter_map : (elt -> elt option) -> t -> t
  val partition : (elt -> bool) -> t -> t * t
  val split : elt -> t -> t * bool * t
  val is_empty : t -> bool
  val mem : elt -> t -> bool
  val equal : t -> t -> bool
  val compare : t -> t -> int
  val subset : t -> t -> bool
  val for_all : (elt -> bool) -> t -> bool
  val exists : (elt -> bool) -> t -> bool
  val to_list : t -> elt list
  val of_list : elt list -> t
  val to_seq_from : elt -> t -> elt Seq.t
  val to_seq : t -> elt Seq.t
  val to_rev_seq : t -> elt Seq.t
  val add_seq : elt Seq.t -> t -> t
  val of_seq : elt Seq.t -> t
end

(* Everything that needs no order is outside the functor, so that applying it costs little. *)

type 'e tree = Leaf | Fork of 'e tree * 'e * 'e tree * int

let height = function Leaf -> 0 | Fork (_, _, _, h) -> h

let fork left x right =
  let a = match left with Leaf -> 0 | Fork (_, _, _, h) -> h in
  let b = match right with Leaf -> 0 | Fork (_, _, _, h) -> h in
  Fork (left, x, right, if a > b then a + 1 else b + 1)

let rotate_right left x right =
  match left with
  | Fork (outer, y, Fork (a, z, b, inner_height), _) when inner_height > height outer ->
    fork (fork outer y a) z (fork b x right)
  | Fork (outer, y, inner, _) -> fork outer y (fork inner x right)
  | Leaf -> fork left x right

let rotate_left left x right =
  match right with
  | Fork (Fork (a, z, b, inner_height), y, outer, _) when inner_height > height outer ->
    fork (fork left x a) z (fork b y outer)
  | Fork (inner, y, outer, _) -> fork (fork left x inner) y outer
  | Leaf -> fork left x right

(* [fork] for subtrees that are at most one step out of balance. *)
let rebalance left x right =
  let a = match left with Leaf -> 0 | Fork (_, _, _, h) -> h in
  let b = match right with Leaf -> 0 | Fork (_, _, _, h) -> h in
  if a > b then if a - b > 2 then rotate_right left x right else Fork (left, x, right, a + 1)
  else if b - a > 2 then rotate_left left x right
  else Fork (left, x, right, b + 1)

let singleton x = Fork (Leaf, x, Leaf, 1)

(* [fork] for subtrees of any heights. *)
let rec link left x right =
  match (left, right) with
  | Leaf, Fork (a, y, b, _) -> rebalance (link Leaf x a) y b
  | Fork (a, y, b, _), Leaf -> rebalance a y (link b x Leaf)
  | Fork (a, y, b, h), _ when h > height right + 2 -> rebalance a y (link b x right)
  | _, Fork (a, y, b, h) when h > height left + 2 -> rebalance (link left x a) y b
  | _ -> fork left x right

let rec leftmost best = function Leaf -> best | Fork (left, x, _, _) -> leftmost x left
let rec rightmost best = function Leaf -> best | Fork (_, x, right, _) -> rightmost x right

let rec without_leftmost left x right =
  match left with Leaf -> right | Fork (a, y, b, _) -> rebalance (without_leftmost a y b) x right

(* Joins two trees with [combine], taking the element between them from the right one. *)
let glue combine left right =
  match (left, right) with
  | Leaf, tree | tree, Leaf -> tree
  | _, Fork (a, x, b, _) -> combine left (leftmost x a) (without_leftmost a x b)

let link_if keep left x right = if keep then link left x right else glue link left right
let is_empty tree = tree == Leaf
let rec count n = function Leaf -> n | Fork (left, _, right, _) -> count (count (n + 1) left) right
let cardinal tree = count 0 tree

let rec prepend later = function
  | Leaf -> later
  | Fork (left, x, right, _) -> prepend (x :: prepend later right) left

let elements tree = prepend [] tree
let min_elt = function Leaf -> raise Not_found | Fork (left, x, _, _) -> leftmost x left
let max_elt = function Leaf -> raise Not_found | Fork (_, x, right, _) -> rightmost x right
let min_elt_opt = function Leaf -> None | Fork (left, x, _, _) -> Some (leftmost x left)
let max_elt_opt = function Leaf -> None | Fork (_, x, right, _) -> Some (rightmost x right)
let required = function Some x -> x | None -> raise Not_found

let rec first_such p best = function
  | Leaf -> best
  | Fork (left, x, right, _) -> if p x then first_such p (Some x) left else first_such p best right

let rec last_such p best = function
  | Leaf -> best
  | Fork (left, x, right, _) -> if p x then last_such p (Some x) right else last_such p best left

let rec iter f = function Leaf -> () | Fork (left, x, right, _) -> iter f left; f x; iter f right

let rec fold f tree acc =
  match tree with Leaf -> acc | Fork (left, x, right, _) -> fold f right (f x (fold f left acc))

let rec for_all p = function
  | Leaf -> true
  | Fork (left, x, right, _) -> p x && for_all p left && for_all p right

let rec exists p = function
  | Leaf -> false
  | Fork (left, x, right, _) -> p x || exists p left || exists p right

let rec filter p = function
  | Leaf -> Leaf
  | Fork (left, x, right, _) as tree ->
    let below = filter p left in
    let keep = p x in
    let above = filter p right in
    if keep && below == left && above == right then tree else link_if keep below x above

let rec partition p = function
  | Leaf -> (Leaf, Leaf)
  | Fork (left, x, right, _) ->
    let yes_below, no_below = partition p left in
    let yes = p x in
    let yes_above, no_above = partition p right in
    (link_if yes yes_below x yes_above, link_if (not yes) no_below x no_above)

(* A place in a traversal: each element still to come, with the subtree that follows it. *)
type 'e cursor = Finished | At of 'e * 'e tree * 'e cursor

let rec ascend tree later =
  match tree with Leaf -> later | Fork (left, x, right, _) -> ascend left (At (x, right, later))

let rec descend tree later =
  match tree with Leaf -> later | Fork (left, x, right, _) -> descend right (At (x, left, later))

let rec seq_of_cursor enter cursor () =
  match cursor with
  | Finished -> Seq.Nil
  | At (x, next, later) -> Seq.Cons (x, seq_of_cursor enter (enter next later))

(* Takes the next [n] elements off a sorted list. *)
let rec build source n =
  if n = 0 then Leaf
  else
    let left = build source (n / 2) in
    match !source with
    | [] -> left
    | x :: rest ->
      source := rest;
      fork left x (build source (n - (n / 2) - 1))

module Make (Ord : OrderedType) = struct
  type elt = Ord.t
  type t = elt tree

  let order = Ord.compare

  let rec mem x = function
    | Leaf -> false
    | Fork (left, y, right, _) ->
      let c = order x y in
      if c < 0 then mem x left else c = 0 || mem x right

  let rec find_opt x = function
    | Leaf -> None
    | Fork (left, y, right, _) ->
      let c = order x y in
      if c < 0 then find_opt x left else if c > 0 then find_opt x right else Some y

  let rec add x tree =
    match tree with
    | Leaf -> Fork (Leaf, x, Leaf, 1)
    | Fork (left, y, right, _) ->
      let c = order x y in
      if c < 0 then
        let grown = add x left in
        if grown == left then tree else rebalance grown y right
      else if c > 0 then
        let grown = add x right in
        if grown == right then tree else rebalance left y grown
      else tree

  let rec remove x tree =
    match tree with
    | Leaf -> Leaf
    | Fork (left, y, right, _) ->
      let c = order x y in
      if c < 0 then
        let shrunk = remove x left in
        if shrunk == left then tree else rebalance shrunk y right
      else if c > 0 then
        let shrunk = remove x right in
        if shrunk == right then tree else rebalance left y shrunk
      else glue rebalance left right

  let rec split x = function
    | Leaf -> (Leaf, false, Leaf)
    | Fork (left, y, right, _) ->
      let c = order x y in
      if c < 0 then
        let below, found, above = split x left in
        (below, found, link above y right)
      else if c > 0 then
        let below, found, above = split x right in
        (link left y below, found, above)
      else (left, true, right)

  (* The shorter tree is split at the root of the taller. *)
  let rec union a b =
    match (a, b) with
    | Leaf, tree | tree, Leaf -> tree
    | _, Fork (_, y, _, 1) -> add y a
    | Fork (_, x, _, 1), _ -> add x b
    | Fork (left, x, right, h), _ when h >= height b ->
      let below, _, above = split x b in
      link (union left below) x (union right above)
    | _, Fork (left, y, right, _) ->
      let below, _, above = split y a in
      link (union below left) y (union above right)

  (* The elements of [a] whose presence in [b] is [wanted]. *)
  let rec select wanted a b =
    match a with
    | Leaf -> Leaf
    | _ when b == Leaf -> if wanted then Leaf else a
    | Fork (left, x, right, _) ->
      let below, found, above = split x b in
      link_if (found == wanted) (select wanted left below) x (select wanted right above)

  let inter a b = select true a b
  let diff a b = select false a b

  let rec disjoint a b =
    match a with
    | Leaf -> true
    | _ when b == Leaf -> true
    | Fork (left, x, right, _) ->
      let below, found, above = split x b in
      (not found) && disjoint left below && disjoint right above

  let rec subset a b =
    match a with
    | Leaf -> true
    | Fork (_, x, _, 1) -> mem x b
    | Fork (left, x, right, _) ->
      let below, found, above = split x b in
      found && subset left below && subset right above

  let rec compare_cursors a b =
    match (a, b) with
    | At (x, next_a, later_a), At (y, next_b, later_b) -> (
      match order x y with
      | 0 -> compare_cursors (ascend next_a later_a) (ascend next_b later_b)
      | c -> c)
    | At _, Finished -> 1
    | Finished, At _ -> -1
    | Finished, Finished -> 0

  let compare a b = compare_cursors (ascend a Finished) (ascend b Finished)
  let equal a b = compare a b = 0

  (* [link] for parts that a function may have put out of order. *)
  let relink left x right =
    if (left == Leaf || order (max_elt left) x < 0)
       && (right == Leaf || order x (min_elt right) < 0)
    then link left x right
    else union left (add x right)

  let rec filter_map f = function
    | Leaf -> Leaf
    | Fork (left, x, right, _) as tree -> (
      let below = filter_map f left in
      let image = f x in
      let above = filter_map f right in
      match image with
      | None -> glue relink below above
      | Some y -> if y == x && below == left && above == right then tree else relink below y above)

  let map f tree = filter_map (fun x -> Some (f x)) tree

  let of_list list =
    if List.compare_length_with list 5 <= 0 then List.fold_left (fun set x -> add x set) Leaf list
    else
      let sorted = List.sort_uniq order list in
      build (ref sorted) (List.length sorted)

  let rec cursor_from low tree later =
    match tree with
    | Leaf -> later
    | Fork (left, x, right, _) ->
      if order x low < 0 then cursor_from low right later
      else cursor_from low left (At (x, right, later))

  let to_seq_from low tree = seq_of_cursor ascend (cursor_from low tree Finished)
  let to_seq tree = seq_of_cursor ascend (ascend tree Finished)
  let to_rev_seq tree = seq_of_cursor descend (descend tree Finished)
  let rec add_seq seq set =
    match seq () with Seq.Nil -> set | Seq.Cons (x, rest) -> add_seq rest (add x set)
  let of_seq seq = add_seq seq Leaf
  let find x tree = required (find_opt x tree)
  let find_first_opt p tree = first_such p None tree
  let find_last_opt p tree = last_such p None tree
  let find_first p tree = required (first_such p None tree)
  let find_last p tree = required (last_such p None tree)
  let empty = Leaf
  let choose = min_elt
  let choose_opt = min_elt_opt
  let to_list = elements
  let singleton = singleton
  let is_empty = is_empty
  let cardinal = cardinal
  let elements = elements
  let min_elt = min_elt
  let min_elt_opt = min_elt_opt
  let max_elt = max_elt
  let max_elt_opt = max_elt_opt
  let iter = iter
  let fold = fold
  let for_all = for_all
  let exists = exists
  let filter = filter
  let partition = partition
end
