(* Search trees in which the heights of two siblings differ by at most two. An operation that
   changes nothing returns its argument, physically. [Set] has its own copy of the balancing,
   because sharing it would cost every binding a pair. *)

module type OrderedType = sig type t val compare : t -> t -> int end

module type S = sig
  type key
  type +!'a t
  val empty : 'a t
  val add : key -> 'a -> 'a t -> 'a t
  val add_to_list : key -> 'a -> 'a list t -> 'a list t
  val update : key -> ('a option -> 'a option) -> 'a t -> 'a t
  val singleton : key -> 'a -> 'a t
  val remove : key -> 'a t -> 'a t
  val merge : (key -> 'a option -> 'b option -> 'c option) -> 'a t -> 'b t -> 'c t
  val union : (key -> 'a -> 'a -> 'a option) -> 'a t -> 'a t -> 'a t
  val cardinal : 'a t -> int
  val bindings : 'a t -> (key * 'a) list
  val min_binding : 'a t -> key * 'a
  val min_binding_opt : 'a t -> (key * 'a) option
  val max_binding : 'a t -> key * 'a
  val max_binding_opt : 'a t -> (key * 'a) option
  val choose : 'a t -> key * 'a
  val choose_opt : 'a t -> (key * 'a) option
  val find : key -> 'a t -> 'a
  val find_opt : key -> 'a t -> 'a option
  val find_first : (key -> bool) -> 'a t -> key * 'a
  val find_first_opt : (key -> bool) -> 'a t -> (key * 'a) option
  val find_last : (key -> bool) -> 'a t -> key * 'a
  val find_last_opt : (key -> bool) -> 'a t -> (key * 'a) option
  val iter : (key -> 'a -> unit) -> 'a t -> unit
  val fold : (key -> 'a -> 'acc -> 'acc) -> 'a t -> 'acc -> 'acc
  val map : ('a -> 'b) -> 'a t -> 'b t
  val mapi : (key -> 'a -> 'b) -> 'a t -> 'b t
  val filter : (key -> 'a -> bool) -> 'a t -> 'a t
  val filter_map : (key -> 'a -> 'b option) -> 'a t -> 'b t
  val partition : (key -> 'a -> bool) -> 'a t -> 'a t * 'a t
  val split : key -> 'a t -> 'a t * 'a option * 'a t
  val is_empty : 'a t -> bool
  val mem : key -> 'a t -> bool
  val equal : ('a -> 'a -> bool) -> 'a t -> 'a t -> bool
  val compare : ('a -> 'a -> int) -> 'a t -> 'a t -> int
  val for_all : (key -> 'a -> bool) -> 'a t -> bool
  val exists : (key -> 'a -> bool) -> 'a t -> bool
  val to_list : 'a t -> (key * 'a) list
  val of_list : (key * 'a) list -> 'a t
  val to_seq : 'a t -> (key * 'a) Seq.t
  val to_rev_seq : 'a t -> (key * 'a) Seq.t
  val to_seq_from : key -> 'a t -> (key * 'a) Seq.t
  val add_seq : (key * 'a) Seq.t -> 'a t -> 'a t
  val of_seq : (key * 'a) Seq.t -> 'a t
end

(* Everything that needs no order is outside the functor, so that applying it costs little. *)

type ('k, 'v) tree = Leaf | Fork of ('k, 'v) tree * 'k * 'v * ('k, 'v) tree * int

let height = function Leaf -> 0 | Fork (_, _, _, _, h) -> h

let fork left k v right =
  let a = match left with Leaf -> 0 | Fork (_, _, _, _, h) -> h in
  let b = match right with Leaf -> 0 | Fork (_, _, _, _, h) -> h in
  Fork (left, k, v, right, if a > b then a + 1 else b + 1)

let rotate_right left k v right =
  match left with
  | Fork (outer, k1, v1, Fork (a, k2, v2, b, inner_height), _) when inner_height > height outer ->
    fork (fork outer k1 v1 a) k2 v2 (fork b k v right)
  | Fork (outer, k1, v1, inner, _) -> fork outer k1 v1 (fork inner k v right)
  | Leaf -> fork left k v right

let rotate_left left k v right =
  match right with
  | Fork (Fork (a, k2, v2, b, inner_height), k1, v1, outer, _) when inner_height > height outer ->
    fork (fork left k v a) k2 v2 (fork b k1 v1 outer)
  | Fork (inner, k1, v1, outer, _) -> fork (fork left k v inner) k1 v1 outer
  | Leaf -> fork left k v right

(* [fork] for subtrees that are at most one step out of balance. *)
let rebalance left k v right =
  let a = match left with Leaf -> 0 | Fork (_, _, _, _, h) -> h in
  let b = match right with Leaf -> 0 | Fork (_, _, _, _, h) -> h in
  if a > b then if a - b > 2 then rotate_right left k v right else Fork (left, k, v, right, a + 1)
  else if b - a > 2 then rotate_left left k v right
  else Fork (left, k, v, right, b + 1)

let singleton k v = Fork (Leaf, k, v, Leaf, 1)

(* [fork] for subtrees of any heights. *)
let rec link left k v right =
  match (left, right) with
  | Leaf, Fork (a, k1, v1, b, _) -> rebalance (link Leaf k v a) k1 v1 b
  | Fork (a, k1, v1, b, _), Leaf -> rebalance a k1 v1 (link b k v Leaf)
  | Fork (a, k1, v1, b, h), _ when h > height right + 2 -> rebalance a k1 v1 (link b k v right)
  | _, Fork (a, k1, v1, b, h) when h > height left + 2 -> rebalance (link left k v a) k1 v1 b
  | _ -> fork left k v right

let rec leftmost k v = function Leaf -> (k, v) | Fork (left, k, v, _, _) -> leftmost k v left
let rec rightmost k v = function Leaf -> (k, v) | Fork (_, k, v, right, _) -> rightmost k v right

let rec without_leftmost left k v right =
  match left with
  | Leaf -> right
  | Fork (a, k1, v1, b, _) -> rebalance (without_leftmost a k1 v1 b) k v right

(* Joins two trees with [combine], taking the binding between them from the right one. *)
let glue combine left right =
  match (left, right) with
  | Leaf, tree | tree, Leaf -> tree
  | _, Fork (a, k, v, b, _) ->
    let first_key, first_value = leftmost k v a in
    combine left first_key first_value (without_leftmost a k v b)

let link_if keep left k v right = if keep then link left k v right else glue link left right

let link_opt left k v right =
  match v with Some v -> link left k v right | None -> glue link left right

let is_empty tree = tree == Leaf

let rec count n = function
  | Leaf -> n
  | Fork (left, _, _, right, _) -> count (count (n + 1) left) right

let cardinal tree = count 0 tree

let rec prepend later = function
  | Leaf -> later
  | Fork (left, k, v, right, _) -> prepend ((k, v) :: prepend later right) left

let bindings tree = prepend [] tree
let min_binding = function Leaf -> raise Not_found | Fork (left, k, v, _, _) -> leftmost k v left
let max_binding = function Leaf -> raise Not_found | Fork (_, k, v, right, _) -> rightmost k v right
let min_binding_opt tree = if tree == Leaf then None else Some (min_binding tree)
let max_binding_opt tree = if tree == Leaf then None else Some (max_binding tree)
let root_binding = function Leaf -> None | Fork (_, k, v, _, _) -> Some (k, v)
let required = function Some x -> x | None -> raise Not_found

let rec first_such p best = function
  | Leaf -> root_binding best
  | Fork (left, k, _, right, _) as tree ->
    if p k then first_such p tree left else first_such p best right

let rec last_such p best = function
  | Leaf -> root_binding best
  | Fork (left, k, _, right, _) as tree ->
    if p k then last_such p tree right else last_such p best left

let rec iter f = function
  | Leaf -> ()
  | Fork (left, k, v, right, _) -> iter f left; f k v; iter f right

let rec fold f tree acc =
  match tree with
  | Leaf -> acc
  | Fork (left, k, v, right, _) -> fold f right (f k v (fold f left acc))

let rec for_all p = function
  | Leaf -> true
  | Fork (left, k, v, right, _) -> p k v && for_all p left && for_all p right

let rec exists p = function
  | Leaf -> false
  | Fork (left, k, v, right, _) -> p k v || exists p left || exists p right

let rec map f = function
  | Leaf -> Leaf
  | Fork (left, k, v, right, h) ->
    let below = map f left in
    let image = f v in
    Fork (below, k, image, map f right, h)

let rec mapi f = function
  | Leaf -> Leaf
  | Fork (left, k, v, right, h) ->
    let below = mapi f left in
    let image = f k v in
    Fork (below, k, image, mapi f right, h)

let rec filter p = function
  | Leaf -> Leaf
  | Fork (left, k, v, right, _) as tree ->
    let below = filter p left in
    let keep = p k v in
    let above = filter p right in
    if keep && below == left && above == right then tree else link_if keep below k v above

let rec filter_map f = function
  | Leaf -> Leaf
  | Fork (left, k, v, right, _) ->
    let below = filter_map f left in
    let image = f k v in
    link_opt below k image (filter_map f right)

let rec partition p = function
  | Leaf -> (Leaf, Leaf)
  | Fork (left, k, v, right, _) ->
    let yes_below, no_below = partition p left in
    let yes = p k v in
    let yes_above, no_above = partition p right in
    (link_if yes yes_below k v yes_above, link_if (not yes) no_below k v no_above)

(* A place in a traversal: each binding still to come, with the subtree that follows it. *)
type ('k, 'v) cursor = Finished | At of 'k * 'v * ('k, 'v) tree * ('k, 'v) cursor

let rec ascend tree later =
  match tree with
  | Leaf -> later
  | Fork (left, k, v, right, _) -> ascend left (At (k, v, right, later))

let rec descend tree later =
  match tree with
  | Leaf -> later
  | Fork (left, k, v, right, _) -> descend right (At (k, v, left, later))

let rec seq_of_cursor enter cursor () =
  match cursor with
  | Finished -> Seq.Nil
  | At (k, v, next, later) -> Seq.Cons ((k, v), seq_of_cursor enter (enter next later))

module Make (Ord : OrderedType) = struct
  type key = Ord.t
  type 'a t = (key, 'a) tree

  let order = Ord.compare

  let rec find key = function
    | Leaf -> raise Not_found
    | Fork (left, k, v, right, _) ->
      let c = order key k in
      if c < 0 then find key left else if c > 0 then find key right else v

  let rec find_opt key = function
    | Leaf -> None
    | Fork (left, k, v, right, _) ->
      let c = order key k in
      if c < 0 then find_opt key left else if c > 0 then find_opt key right else Some v

  let rec mem key = function
    | Leaf -> false
    | Fork (left, k, _, right, _) ->
      let c = order key k in
      if c < 0 then mem key left else c = 0 || mem key right

  let rec add key value tree =
    match tree with
    | Leaf -> Fork (Leaf, key, value, Leaf, 1)
    | Fork (left, k, v, right, h) ->
      let c = order key k in
      if c < 0 then
        let grown = add key value left in
        if grown == left then tree else rebalance grown k v right
      else if c > 0 then
        let grown = add key value right in
        if grown == right then tree else rebalance left k v grown
      else if value == v then tree
      else Fork (left, key, value, right, h)

  let rec update key f tree =
    match tree with
    | Leaf -> ( match f None with None -> Leaf | Some value -> singleton key value)
    | Fork (left, k, v, right, h) -> (
      let c = order key k in
      if c < 0 then
        let changed = update key f left in
        if changed == left then tree else rebalance changed k v right
      else if c > 0 then
        let changed = update key f right in
        if changed == right then tree else rebalance left k v changed
      else
        match f (Some v) with
        | None -> glue rebalance left right
        | Some value -> if value == v then tree else Fork (left, key, value, right, h))

  let rec remove key tree =
    match tree with
    | Leaf -> Leaf
    | Fork (left, k, v, right, _) ->
      let c = order key k in
      if c < 0 then
        let shrunk = remove key left in
        if shrunk == left then tree else rebalance shrunk k v right
      else if c > 0 then
        let shrunk = remove key right in
        if shrunk == right then tree else rebalance left k v shrunk
      else glue rebalance left right

  let add_to_list key x tree =
    update key (function None -> Some [ x ] | Some others -> Some (x :: others)) tree

  let rec split key = function
    | Leaf -> (Leaf, None, Leaf)
    | Fork (left, k, v, right, _) ->
      let c = order key k in
      if c < 0 then
        let below, found, above = split key left in
        (below, found, link above k v right)
      else if c > 0 then
        let below, found, above = split key right in
        (link left k v below, found, above)
      else (left, Some v, right)

  (* [merge] and [union] split the shorter tree at the root of the taller. They differ in the
     order in which [f] sees the keys, as they do in OCaml. *)

  let rec merge f a b =
    let around k a_below in_a a_above b_below in_b b_above =
      let above = merge f a_above b_above in
      let merged = f k in_a in_b in
      link_opt (merge f a_below b_below) k merged above
    in
    match (a, b) with
    | Fork (left, k, v, right, h), _ when h >= height b ->
      let below, found, above = split k b in
      around k left (Some v) right below found above
    | _, Fork (left, k, v, right, _) ->
      let below, found, above = split k a in
      around k below found above left (Some v) right
    | _ -> Leaf

  let rec union f a b =
    match (a, b) with
    | Leaf, tree | tree, Leaf -> tree
    | Fork (left, k, v, right, h), _ when h >= height b ->
      let below, found, above = split k b in
      let below = union f left below in
      let above = union f right above in
      link_opt below k (match found with None -> Some v | Some other -> f k v other) above
    | _, Fork (left, k, v, right, _) ->
      let below, found, above = split k a in
      let below = union f below left in
      let above = union f above right in
      link_opt below k (match found with None -> Some v | Some other -> f k other v) above

  let rec compare_cursors cmp a b =
    match (a, b) with
    | At (k1, v1, next_a, later_a), At (k2, v2, next_b, later_b) -> (
      match match order k1 k2 with 0 -> cmp v1 v2 | c -> c with
      | 0 -> compare_cursors cmp (ascend next_a later_a) (ascend next_b later_b)
      | c -> c)
    | At _, Finished -> 1
    | Finished, At _ -> -1
    | Finished, Finished -> 0

  let compare cmp a b = compare_cursors cmp (ascend a Finished) (ascend b Finished)
  let equal eq a b = compare (fun x y -> if eq x y then 0 else 1) a b = 0

  let rec cursor_from low tree later =
    match tree with
    | Leaf -> later
    | Fork (left, k, v, right, _) ->
      if order k low < 0 then cursor_from low right later
      else cursor_from low left (At (k, v, right, later))

  let to_seq_from low tree = seq_of_cursor ascend (cursor_from low tree Finished)
  let to_seq tree = seq_of_cursor ascend (ascend tree Finished)
  let to_rev_seq tree = seq_of_cursor descend (descend tree Finished)

  let rec add_seq seq tree =
    match seq () with Seq.Nil -> tree | Seq.Cons ((k, v), rest) -> add_seq rest (add k v tree)

  let of_seq seq = add_seq seq Leaf
  let rec add_list tree = function [] -> tree | (k, v) :: rest -> add_list (add k v tree) rest
  let of_list list = add_list Leaf list
  let find_first_opt p tree = first_such p Leaf tree
  let find_last_opt p tree = last_such p Leaf tree
  let find_first p tree = required (first_such p Leaf tree)
  let find_last p tree = required (last_such p Leaf tree)
  let empty = Leaf
  let choose = min_binding
  let choose_opt = min_binding_opt
  let to_list = bindings
  let singleton = singleton
  let is_empty = is_empty
  let cardinal = cardinal
  let bindings = bindings
  let min_binding = min_binding
  let min_binding_opt = min_binding_opt
  let max_binding = max_binding
  let max_binding_opt = max_binding_opt
  let iter = iter
  let fold = fold
  let for_all = for_all
  let exists = exists
  let map = map
  let mapi = mapi
  let filter = filter
  let filter_map = filter_map
  let partition = partition
end
