type 'a t = unit -> 'a node
and 'a node = Nil | Cons of 'a * 'a t

exception Forced_twice

(* Consumers *)

let uncons seq = match seq () with Nil -> None | Cons (x, rest) -> Some (x, rest)
let is_empty seq = seq () == Nil
let rec iter f seq = match seq () with Nil -> () | Cons (x, rest) -> f x; iter f rest

let rec fold_left f acc seq =
  match seq () with Nil -> acc | Cons (x, rest) -> fold_left f (f acc x) rest

let length seq = fold_left (fun n _ -> n + 1) 0 seq

let fold_lefti f first seq =
  let rec go acc i seq =
    match seq () with Nil -> acc | Cons (x, rest) -> go (f acc i x) (i + 1) rest
  in
  go first 0 seq

let iteri f seq = fold_lefti (fun () i x -> f i x) () seq
let rec exists p seq = match seq () with Nil -> false | Cons (x, rest) -> p x || exists p rest
let for_all p seq = not (exists (fun x -> not (p x)) seq)

let find_mapi f seq =
  let rec go i seq =
    match seq () with
    | Nil -> None
    | Cons (x, rest) -> ( match f i x with None -> go (i + 1) rest | found -> found)
  in
  go 0 seq

let find_map f seq = find_mapi (fun _ x -> f x) seq
let find p seq = find_mapi (fun _ x -> if p x then Some x else None) seq
let find_index p seq = find_mapi (fun i x -> if p x then Some i else None) seq

(* The second sequence is not asked for an element once the first has ended. *)
let rec map2 f xs ys () =
  match xs () with
  | Nil -> Nil
  | Cons (x, xs) -> ( match ys () with Nil -> Nil | Cons (y, ys) -> Cons (f x y, map2 f xs ys))

let zip xs ys = map2 (fun x y -> (x, y)) xs ys
let iter2 f xs ys = iter ignore (map2 f xs ys)
let fold_left2 f first xs ys = fold_left (fun acc (x, y) -> f acc x y) first (zip xs ys)
let exists2 p xs ys = exists (fun holds -> holds) (map2 p xs ys)
let for_all2 p xs ys = not (exists not (map2 p xs ys))

let rec compare cmp xs ys =
  let first = xs () in
  match (first, ys ()) with
  | Cons (x, xs), Cons (y, ys) -> ( match cmp x y with 0 -> compare cmp xs ys | order -> order)
  | Cons _, Nil -> 1
  | Nil, Cons _ -> -1
  | Nil, Nil -> 0

let equal eq xs ys = compare (fun x y -> if eq x y then 0 else 1) xs ys = 0

(* Producers *)

let empty () = Nil
let cons x rest () = Cons (x, rest)
let return x = cons x empty
let rec ints n () = Cons (n, ints (n + 1))
let rec repeat x () = Cons (x, repeat x)
let rec forever f () = Cons (f (), forever f)

let rec unfold f state () =
  match f state with None -> Nil | Some (x, state) -> Cons (x, unfold f state)

let rec of_dispenser next () =
  match next () with None -> Nil | Some x -> Cons (x, of_dispenser next)

let init len f =
  let rec from i () = if i = len then Nil else Cons (f i, from (i + 1)) in
  if len < 0 then invalid_arg "Seq.init" else from 0

let rec iterate f x () = Cons (x, fun () -> iterate f (f x) ())

(* Transformers *)

let rec append xs ys () = match xs () with Nil -> ys () | Cons (x, rest) -> Cons (x, append rest ys)

let cycle seq () =
  let rec again () = append seq again () in
  match seq () with Nil -> Nil | Cons (x, rest) -> Cons (x, append rest again)

let rec map f seq () = match seq () with Nil -> Nil | Cons (x, rest) -> Cons (f x, map f rest)
let mapi f seq = map2 f (ints 0) seq

let rec filter p seq () =
  match seq () with
  | Nil -> Nil
  | Cons (x, rest) -> if p x then Cons (x, filter p rest) else filter p rest ()

let rec filter_map f seq () =
  match seq () with
  | Nil -> Nil
  | Cons (x, rest) -> (
    match f x with
    | Some y -> Cons (y, filter_map f rest)
    | None -> filter_map f rest ())

let rec flat_map f seq () =
  match seq () with Nil -> Nil | Cons (x, rest) -> append (f x) (flat_map f rest) ()

let concat_map = flat_map
let concat seqs = flat_map (fun seq -> seq) seqs

let rec scan f acc seq () =
  Cons (acc, fun () -> match seq () with Nil -> Nil | Cons (x, rest) -> scan f (f acc x) rest ())

let take n seq =
  let rec go n seq () =
    if n = 0 then Nil
    else match seq () with Nil -> Nil | Cons (x, rest) -> Cons (x, go (n - 1) rest)
  in
  if n < 0 then invalid_arg "Seq.take" else go n seq

let drop n seq =
  let rec go n seq () =
    match seq () with Cons (_, rest) when n > 0 -> go (n - 1) rest () | node -> node
  in
  if n < 0 then invalid_arg "Seq.drop" else if n = 0 then seq else go n seq

let rec take_while p seq () =
  match seq () with Cons (x, rest) when p x -> Cons (x, take_while p rest) | _ -> Nil

let rec drop_while p seq () =
  match seq () with Cons (x, rest) when p x -> drop_while p rest () | node -> node

let rec group eq seq () =
  match seq () with
  | Nil -> Nil
  | Cons (x, rest) ->
    let like_first = eq x in
    Cons (cons x (take_while like_first rest), group eq (drop_while like_first rest))

external force : 'a lazy_t -> 'a = "%lazy_force"

let rec memoize seq =
  let node = lazy (match seq () with Nil -> Nil | Cons (x, rest) -> Cons (x, memoize rest)) in
  fun () -> force node

let rec once seq =
  let asked = ref false in
  fun () ->
    if !asked then raise Forced_twice;
    asked := true;
    match seq () with Nil -> Nil | Cons (x, rest) -> Cons (x, once rest)

let unzip pairs = (map fst pairs, map snd pairs)
let split = unzip

let rec transpose rows () =
  let firsts, rests = unzip (filter_map uncons rows) in
  if is_empty firsts then Nil else Cons (firsts, transpose rests)

let rec interleave xs ys () =
  match xs () with Nil -> ys () | Cons (x, rest) -> Cons (x, interleave ys rest)

let sorted_merge cmp xs ys () =
  let rec merge a b =
    match (a, b) with
    | Nil, node | node, Nil -> node
    | Cons (x, xs), Cons (y, ys) ->
      if cmp x y <= 0 then Cons (x, fun () -> merge (xs ()) b)
      else Cons (y, fun () -> merge a (ys ()))
  in
  let first = xs () in
  merge first (ys ())

(* Each round starts one more row and takes an element from every row that is under way, the
   newest first, so that infinite sequences are covered fairly. *)
let map_product f xs ys =
  let rec round waiting started () =
    match waiting () with
    | Cons (x, waiting) -> advance waiting [] (map (fun y -> f x y) ys :: started) ()
    | Nil -> if started == [] then Nil else advance empty [] started ()
  and advance waiting visited rows () =
    match rows with
    | [] -> round waiting (reverse [] visited) ()
    | row :: rows -> (
      match row () with
      | Nil -> advance waiting visited rows ()
      | Cons (z, row) -> Cons (z, advance waiting (row :: visited) rows))
  and reverse onto = function [] -> onto | row :: rows -> reverse (row :: onto) rows in
  round xs []

let product xs ys = map_product (fun x y -> (x, y)) xs ys

let partition_map f seq =
  ( filter_map (fun x -> match f x with Either.Left y -> Some y | Either.Right _ -> None) seq,
    filter_map (fun x -> match f x with Either.Right y -> Some y | Either.Left _ -> None) seq )

let partition p seq = (filter p seq, filter (fun x -> not (p x)) seq)

let to_dispenser seq =
  let remaining = ref seq in
  fun () -> match !remaining () with Nil -> None | Cons (x, rest) -> remaining := rest; Some x
