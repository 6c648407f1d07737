type 'a t = 'a list = [] | ( :: ) of 'a * 'a list

(* Results are built front to back in constant stack: a [cell] has the layout of [::], and its
   tail is filled in before anyone else can see the list. *)
type 'a cell = { head : 'a; mutable tail : 'a list }

external list_of_cell : 'a cell -> 'a list = "%identity"
external placeholder : unit -> 'a = "%identity"

(* A cell that stands before the first element; the result is its tail. *)
let anchor () = { head = placeholder (); tail = [] }

let extend last head =
  let cell = { head; tail = [] } in
  last.tail <- list_of_cell cell;
  cell

let rec count_from n = function
  | [] -> n
  | [ _ ] -> n + 1
  | _ :: _ :: rest -> count_from (n + 2) rest

let length list = count_from 0 list

let rec compare_lengths xs ys =
  match xs with
  | [] -> ( match ys with [] -> 0 | _ -> -1)
  | _ :: xs -> ( match ys with [] -> 1 | _ :: ys -> compare_lengths xs ys)

let rec compare_length_with list n =
  match list with
  | [] -> compare 0 n
  | _ :: rest -> if n > 0 then compare_length_with rest (n - 1) else 1

let is_empty = function [] -> true | _ -> false
let cons x rest = x :: rest
let hd = function x :: _ -> x | [] -> failwith "hd"
let tl = function _ :: rest -> rest | [] -> failwith "tl"
let rec skip n list = match list with _ :: rest when n > 0 -> skip (n - 1) rest | _ -> list
let suffix_at list n = if n < 0 then invalid_arg "List.nth" else skip n list
let nth list n = match suffix_at list n with x :: _ -> x | [] -> failwith "nth"
let nth_opt list n = match suffix_at list n with x :: _ -> Some x | [] -> None
let rec rev_append list onto = match list with [] -> onto | x :: rest -> rev_append rest (x :: onto)
let rev list = rev_append list []
let append = ( @ )

let init len f =
  if len < 0 then invalid_arg "List.init";
  let start = anchor () in
  let last = ref start in
  for i = 0 to len - 1 do
    let cell = { head = f i; tail = [] } in
    !last.tail <- list_of_cell cell;
    last := cell
  done;
  start.tail

let rec extend_all last = function [] -> last | x :: rest -> extend_all (extend last x) rest

(* Traversals *)

let rec iter f = function [] -> () | x :: rest -> f x; iter f rest
let rec iter_from i f = function [] -> () | x :: rest -> f i x; iter_from (i + 1) f rest
let iteri f list = iter_from 0 f list
let rec fold_left f acc = function [] -> acc | x :: rest -> fold_left f (f acc x) rest
let rec fold_right f list acc = match list with [] -> acc | x :: rest -> f x (fold_right f rest acc)

(* Two elements a step halve the number of writes to older cells. *)
let rec map_after last f = function
  | [] -> ()
  | [ x ] -> last.tail <- [ f x ]
  | x :: y :: rest ->
    let first = f x in
    let cell = { head = f y; tail = [] } in
    last.tail <- first :: list_of_cell cell;
    map_after cell f rest

let map f = function
  | [] -> []
  | x :: rest ->
    let cell = { head = f x; tail = [] } in
    map_after cell f rest;
    list_of_cell cell

let rec mapi_after last i f = function
  | [] -> ()
  | x :: rest ->
    let cell = { head = f i x; tail = [] } in
    last.tail <- list_of_cell cell;
    mapi_after cell (i + 1) f rest

let mapi f list = let start = anchor () in mapi_after start 0 f list; start.tail
let rec rev_map_onto acc f = function [] -> acc | x :: rest -> rev_map_onto (f x :: acc) f rest
let rev_map f list = rev_map_onto [] f list

let rec filter_map_after last f = function
  | [] -> ()
  | x :: rest -> filter_map_after (match f x with None -> last | Some y -> extend last y) f rest

let filter_map f list = let start = anchor () in filter_map_after start f list; start.tail

let rec concat_map_after last f = function
  | [] -> ()
  | x :: rest -> concat_map_after (extend_all last (f x)) f rest

let concat_map f list = let start = anchor () in concat_map_after start f list; start.tail
let concat lists = concat_map (fun list -> list) lists
let flatten = concat

let fold_left_map f acc list =
  let start = anchor () in
  let rec go last acc = function
    | [] -> (acc, start.tail)
    | x :: rest -> let acc, y = f acc x in go (extend last y) acc rest
  in
  go start acc list

(* Two lists in step *)

let rec equal eq xs ys =
  match (xs, ys) with
  | x :: xs, y :: ys -> eq x y && equal eq xs ys
  | [], [] -> true
  | _ -> false

let rec iter2 f xs ys =
  match (xs, ys) with
  | x :: xs, y :: ys -> f x y; iter2 f xs ys
  | [], [] -> ()
  | _ -> invalid_arg "List.iter2"

let rec fold_pairs caller f acc xs ys =
  match (xs, ys) with
  | x :: xs, y :: ys -> fold_pairs caller f (f acc x y) xs ys
  | [], [] -> acc
  | _ -> invalid_arg caller

let fold_left2 f acc xs ys = fold_pairs "List.fold_left2" f acc xs ys
let rev_map2 f xs ys = fold_pairs "List.rev_map2" (fun acc x y -> f x y :: acc) [] xs ys

let rec map_pairs_after caller last f xs ys =
  match (xs, ys) with
  | x :: xs, y :: ys -> map_pairs_after caller (extend last (f x y)) f xs ys
  | [], [] -> ()
  | _ -> invalid_arg caller

let map_pairs caller f xs ys =
  let start = anchor () in map_pairs_after caller start f xs ys; start.tail

let map2 f xs ys = map_pairs "List.map2" f xs ys
let combine xs ys = map_pairs "List.combine" (fun x y -> (x, y)) xs ys
let split pairs = (map fst pairs, map snd pairs)

let rec fold_right2 f xs ys acc =
  match (xs, ys) with
  | x :: xs, y :: ys -> f x y (fold_right2 f xs ys acc)
  | [], [] -> acc
  | _ -> invalid_arg "List.fold_right2"

let rec for_all2 p xs ys =
  match (xs, ys) with
  | x :: xs, y :: ys -> p x y && for_all2 p xs ys
  | [], [] -> true
  | _ -> invalid_arg "List.for_all2"

let rec exists2 p xs ys =
  match (xs, ys) with
  | x :: xs, y :: ys -> p x y || exists2 p xs ys
  | [], [] -> false
  | _ -> invalid_arg "List.exists2"

(* Searching *)

let rec for_all p = function x :: rest -> p x && for_all p rest | [] -> true
let rec exists p = function x :: rest -> p x || exists p rest | [] -> false
let rec mem wanted = function x :: rest -> compare x wanted = 0 || mem wanted rest | [] -> false
let rec memq wanted = function x :: rest -> x == wanted || memq wanted rest | [] -> false
let rec find p = function x :: rest -> if p x then x else find p rest | [] -> raise Not_found
let rec find_opt p = function x :: rest -> if p x then Some x else find_opt p rest | [] -> None

let rec find_map f = function
  | x :: rest -> ( match f x with None -> find_map f rest | found -> found)
  | [] -> None

let rec find_map_from i f = function
  | x :: rest -> ( match f i x with None -> find_map_from (i + 1) f rest | found -> found)
  | [] -> None

let find_mapi f list = find_map_from 0 f list
let find_index p list = find_map_from 0 (fun i x -> if p x then Some i else None) list

let rec filter_after last p = function
  | [] -> ()
  | head :: rest when p head ->
    let cell = { head; tail = [] } in
    last.tail <- list_of_cell cell;
    filter_after cell p rest
  | _ :: rest -> filter_after last p rest

let filter p list = let start = anchor () in filter_after start p list; start.tail
let find_all = filter
let filteri p list = let i = ref (-1) in filter (fun x -> incr i; p !i x) list

let rec take_after last n = function
  | x :: rest when n > 0 -> take_after (extend last x) (n - 1) rest
  | _ -> ()

let take n list =
  if n < 0 then invalid_arg "List.take";
  let start = anchor () in
  take_after start n list;
  start.tail

let drop n list = if n < 0 then invalid_arg "List.drop" else skip n list

let rec take_while_after last p = function
  | x :: rest when p x -> take_while_after (extend last x) p rest
  | _ -> ()

let take_while p list = let start = anchor () in take_while_after start p list; start.tail
let rec drop_while p = function x :: rest when p x -> drop_while p rest | list -> list

let rec partition_onto p yes no = function
  | [] -> (rev yes, rev no)
  | x :: rest ->
    if p x then partition_onto p (x :: yes) no rest else partition_onto p yes (x :: no) rest

let partition p list = partition_onto p [] [] list

let rec partition_map_onto f lefts rights = function
  | [] -> (rev lefts, rev rights)
  | x :: rest -> (
    match f x with
    | Either.Left y -> partition_map_onto f (y :: lefts) rights rest
    | Either.Right y -> partition_map_onto f lefts (y :: rights) rest)

let partition_map f list = partition_map_onto f [] [] list

(* Association lists *)

let rec assoc key = function
  | (k, value) :: rest -> if compare k key = 0 then value else assoc key rest
  | [] -> raise Not_found

let rec assoc_opt key = function
  | (k, value) :: rest -> if compare k key = 0 then Some value else assoc_opt key rest
  | [] -> None

let rec assq key = function
  | (k, value) :: rest -> if k == key then value else assq key rest
  | [] -> raise Not_found

let rec assq_opt key = function
  | (k, value) :: rest -> if k == key then Some value else assq_opt key rest
  | [] -> None

let rec mem_assoc key = function
  | (k, _) :: rest -> compare k key = 0 || mem_assoc key rest
  | [] -> false

let rec mem_assq key = function (k, _) :: rest -> k == key || mem_assq key rest | [] -> false

let rec remove_first p before = function
  | [] -> rev before
  | x :: rest -> if p x then rev_append before rest else remove_first p (x :: before) rest

let remove_assoc key list = remove_first (fun (k, _) -> compare k key = 0) [] list
let remove_assq key list = remove_first (fun (k, _) -> k == key) [] list

(* Sorting. Merging onto an accumulator reverses the order, so the levels of the merge sort
   alternate between rising and falling runs. *)

let rec merge_rising cmp xs ys acc =
  match (xs, ys) with
  | x :: xs', y :: ys' ->
    if cmp x y <= 0 then merge_rising cmp xs' ys (x :: acc) else merge_rising cmp xs ys' (y :: acc)
  | [], rest | rest, [] -> rev_append rest acc

let rec merge_falling cmp xs ys acc =
  match (xs, ys) with
  | x :: xs', y :: ys' ->
    if cmp x y > 0 then merge_falling cmp xs' ys (x :: acc) else merge_falling cmp xs ys' (y :: acc)
  | [], rest | rest, [] -> rev_append rest acc

let run_of_three rising x y z = if rising then [ x; y; z ] else [ z; y; x ]

(* Takes the next [n >= 2] elements off [source], and returns them as one run. In a run of
   three, the first two stay in place if they compare below [swap_at]. *)
let rec next_run cmp swap_at source rising n =
  match !source with
  | x :: y :: rest when n = 2 ->
    source := rest;
    if cmp x y <= 0 = rising then [ x; y ] else [ y; x ]
  | x :: y :: z :: rest when n = 3 ->
    source := rest;
    let ordered = cmp x y < swap_at in
    let low = if ordered then x else y and high = if ordered then y else x in
    if cmp high z <= 0 then run_of_three rising low high z
    else if cmp low z <= 0 then run_of_three rising low z high
    else run_of_three rising z low high
  | _ ->
    let front = next_run cmp swap_at source (not rising) (n / 2) in
    let back = next_run cmp swap_at source (not rising) (n - (n / 2)) in
    if rising then merge_falling cmp front back [] else merge_rising cmp front back []

let merge_sort cmp ~swap_at = function
  | ([] | [ _ ]) as list -> list
  | list -> next_run cmp swap_at (ref list) true (length list)

let stable_sort cmp list = merge_sort cmp ~swap_at:1 list
let sort = stable_sort
let fast_sort = stable_sort

let rec distinct_after last cmp = function
  | [] -> ()
  | x :: rest -> distinct_after (if cmp last.head x = 0 then last else extend last x) cmp rest

(* Swapping ties makes it keep, of equal elements, the one that OCaml programs see. *)
let sort_uniq cmp list =
  match merge_sort cmp ~swap_at:0 list with
  | [] -> []
  | head :: rest ->
    let cell = { head; tail = [] } in
    distinct_after cell cmp rest;
    list_of_cell cell

let rec merge_after last cmp xs ys =
  match (xs, ys) with
  | x :: xs', y :: ys' ->
    if cmp x y <= 0 then merge_after (extend last x) cmp xs' ys
    else merge_after (extend last y) cmp xs ys'
  | [], rest | rest, [] -> last.tail <- rest

let merge cmp xs ys = let start = anchor () in merge_after start cmp xs ys; start.tail

let rec compare cmp xs ys =
  match (xs, ys) with
  | x :: xs, y :: ys -> ( match cmp x y with 0 -> compare cmp xs ys | order -> order)
  | _ -> compare_lengths xs ys

(* Sequences *)

let rec to_seq list () = match list with [] -> Seq.Nil | x :: rest -> Seq.Cons (x, to_seq rest)

let rec of_seq_after last seq =
  match seq () with Seq.Nil -> () | Seq.Cons (x, rest) -> of_seq_after (extend last x) rest

let of_seq seq = let start = anchor () in of_seq_after start seq; start.tail
