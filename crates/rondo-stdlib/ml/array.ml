type 'a t = 'a array

external length : 'a array -> int = "%array_length"
external get : 'a array -> int -> 'a = "%array_safe_get"
external set : 'a array -> int -> 'a -> unit = "%array_safe_set"
external make : int -> 'a -> 'a array = "caml_array_make"
external create_float : int -> float array = "caml_array_create_float"
external unsafe_get : 'a array -> int -> 'a = "%array_unsafe_get"
external unsafe_set : 'a array -> int -> 'a -> unit = "%array_unsafe_set"
external unsafe_sub : 'a array -> int -> int -> 'a array = "caml_array_sub"
external unsafe_blit : 'a array -> int -> 'a array -> int -> int -> unit = "caml_array_blit"
external unsafe_fill : 'a array -> int -> int -> 'a -> unit = "caml_array_fill"
external append : 'a array -> 'a array -> 'a array = "caml_array_append"
external concat : 'a array list -> 'a array = "caml_array_concat"

module Floatarray = struct
  external create : int -> floatarray = "caml_floatarray_create"
  external length : floatarray -> int = "%floatarray_length"
  external get : floatarray -> int -> float = "%floatarray_safe_get"
  external set : floatarray -> int -> float -> unit = "%floatarray_safe_set"
  external unsafe_get : floatarray -> int -> float = "%floatarray_unsafe_get"
  external unsafe_set : floatarray -> int -> float -> unit = "%floatarray_unsafe_set"
end

let check_range caller a pos len =
  if pos < 0 || len < 0 || len > length a - pos then invalid_arg caller

let init len f =
  if len > 0 then begin
    let a = make len (f 0) in
    for i = 1 to len - 1 do unsafe_set a i (f i) done;
    a
  end
  else if len = 0 then [||]
  else invalid_arg "Array.init"

let build_rows caller rows columns row =
  if columns < 0 then invalid_arg caller;
  let matrix = make rows [||] in
  for i = 0 to rows - 1 do unsafe_set matrix i (row i) done;
  matrix

let make_matrix rows columns x =
  build_rows "Array.make_matrix" rows columns (fun _ -> make columns x)

let init_matrix rows columns f =
  build_rows "Array.init_matrix" rows columns (fun i -> init columns (fun j -> f i j))

let sub a pos len = check_range "Array.sub" a pos len; unsafe_sub a pos len
let copy a = unsafe_sub a 0 (length a)
let fill a pos len x = check_range "Array.fill" a pos len; unsafe_fill a pos len x

let blit src src_pos dst dst_pos len =
  if len < 0 || src_pos < 0 || dst_pos < 0
     || len > length src - src_pos || len > length dst - dst_pos
  then invalid_arg "Array.blit"
  else unsafe_blit src src_pos dst dst_pos len

let to_list a =
  let list = ref [] in
  for i = length a - 1 downto 0 do list := unsafe_get a i :: !list done;
  !list

let rec count n = function [] -> n | _ :: rest -> count (n + 1) rest

let rec store a i step = function
  | [] -> a
  | x :: rest -> unsafe_set a i x; store a (i + step) step rest

let of_list = function [] -> [||] | x :: rest -> store (make (count 1 rest) x) 1 1 rest

(* Traversals *)

let iter f a = for i = 0 to length a - 1 do f (unsafe_get a i) done
let iteri f a = for i = 0 to length a - 1 do f i (unsafe_get a i) done

let map f a =
  if length a = 0 then [||]
  else begin
    let mapped = make (length a) (f (unsafe_get a 0)) in
    for i = 1 to length a - 1 do unsafe_set mapped i (f (unsafe_get a i)) done;
    mapped
  end

let mapi f a =
  if length a = 0 then [||]
  else begin
    let mapped = make (length a) (f 0 (unsafe_get a 0)) in
    for i = 1 to length a - 1 do unsafe_set mapped i (f i (unsafe_get a i)) done;
    mapped
  end

let map_inplace f a = for i = 0 to length a - 1 do unsafe_set a i (f (unsafe_get a i)) done
let mapi_inplace f a = for i = 0 to length a - 1 do unsafe_set a i (f i (unsafe_get a i)) done

let fold_left f first a =
  let acc = ref first in
  for i = 0 to length a - 1 do acc := f !acc (unsafe_get a i) done;
  !acc

let fold_right f a last =
  let acc = ref last in
  for i = length a - 1 downto 0 do acc := f (unsafe_get a i) !acc done;
  !acc

let fold_left_map f first a =
  let acc = ref first in
  let mapped = map (fun x -> let next, y = f !acc x in acc := next; y) a in
  (!acc, mapped)

let common_length complaint a b = if length a = length b then length a else invalid_arg complaint

let iter2 f a b =
  for i = 0 to common_length "Array.iter2: arrays must have the same length" a b - 1 do
    f (unsafe_get a i) (unsafe_get b i)
  done

let map2 f a b =
  let len = common_length "Array.map2: arrays must have the same length" a b in
  init len (fun i -> f (unsafe_get a i) (unsafe_get b i))

let split pairs = (map fst pairs, map snd pairs)

let combine a b =
  init (common_length "Array.combine" a b) (fun i -> (unsafe_get a i, unsafe_get b i))

(* Searching *)

(* The index of the first element from [i] on that satisfies [p], or -1. *)
let rec position p a i =
  if i = length a then -1 else if p (unsafe_get a i) then i else position p a (i + 1)

let rec all_from p a i = i = length a || (p (unsafe_get a i) && all_from p a (i + 1))
let for_all p a = all_from p a 0
let exists p a = position p a 0 >= 0
let mem wanted a = position (fun x -> compare x wanted = 0) a 0 >= 0
let memq wanted a = position (fun x -> x == wanted) a 0 >= 0
let find_index p a = match position p a 0 with -1 -> None | i -> Some i

let rec find_map_from f a i =
  if i = length a then None
  else match f i (unsafe_get a i) with None -> find_map_from f a (i + 1) | found -> found

let find_mapi f a = find_map_from f a 0
let find_map f a = find_map_from (fun _ x -> f x) a 0
let find_opt p a = find_map_from (fun _ x -> if p x then Some x else None) a 0

let rec some_pair_gives verdict p a b i len =
  i < len
  && (p (unsafe_get a i) (unsafe_get b i) == verdict || some_pair_gives verdict p a b (i + 1) len)

let for_all2 p a b = not (some_pair_gives false p a b 0 (common_length "Array.for_all2" a b))
let exists2 p a b = some_pair_gives true p a b 0 (common_length "Array.exists2" a b)

(* [sort] is a bottom-up heap sort with three children to a node. It is not stable, and this
   choice leaves equal elements in the order that OCaml programs see. *)

(* The greatest of the siblings that start at [first], which must be below [size]. *)
let greatest_sibling cmp a size first =
  let best =
    if first + 1 < size && cmp (unsafe_get a first) (unsafe_get a (first + 1)) < 0 then first + 1
    else first
  in
  if first + 2 < size && cmp (unsafe_get a best) (unsafe_get a (first + 2)) < 0 then first + 2
  else best

let rec sink cmp a size hole x =
  let first = (3 * hole) + 1 in
  let child = if first < size then greatest_sibling cmp a size first else hole in
  if child > hole && cmp (unsafe_get a child) x > 0 then begin
    unsafe_set a hole (unsafe_get a child);
    sink cmp a size child x
  end
  else unsafe_set a hole x

let rec move_hole_to_leaf cmp a size hole =
  let first = (3 * hole) + 1 in
  if first >= size then hole
  else begin
    let child = greatest_sibling cmp a size first in
    unsafe_set a hole (unsafe_get a child);
    move_hole_to_leaf cmp a size child
  end

let rec rise cmp a hole x =
  let parent = (hole - 1) / 3 in
  if hole > 0 && cmp (unsafe_get a parent) x < 0 then begin
    unsafe_set a hole (unsafe_get a parent);
    rise cmp a parent x
  end
  else unsafe_set a hole x

let sort cmp a =
  let len = length a in
  for node = ((len + 1) / 3) - 1 downto 0 do sink cmp a len node (unsafe_get a node) done;
  for size = len - 1 downto 1 do
    let displaced = unsafe_get a size in
    unsafe_set a size (unsafe_get a 0);
    rise cmp a (move_hole_to_leaf cmp a size 0) displaced
  done

(* [stable_sort] is a merge sort that alternates between the array and a copy of it. *)

let rec insert_sorted cmp a low i x =
  if i > low && cmp (unsafe_get a (i - 1)) x > 0 then begin
    unsafe_set a i (unsafe_get a (i - 1));
    insert_sorted cmp a low (i - 1) x
  end
  else unsafe_set a i x

let merge_halves cmp src dst low middle high =
  let rec step i x j y out =
    if cmp x y <= 0 then begin
      unsafe_set dst out x;
      if i + 1 < middle then step (i + 1) (unsafe_get src (i + 1)) j y (out + 1)
      else unsafe_blit src j dst (out + 1) (high - j)
    end
    else begin
      unsafe_set dst out y;
      if j + 1 < high then step i x (j + 1) (unsafe_get src (j + 1)) (out + 1)
      else unsafe_blit src i dst (out + 1) (middle - i)
    end
  in
  step low (unsafe_get src low) middle (unsafe_get src middle) low

(* Sorts the range of [dst], which [spare] also holds on entry. *)
let rec sort_range cmp spare dst low high =
  if high - low <= 5 then
    for i = low + 1 to high - 1 do insert_sorted cmp dst low i (unsafe_get dst i) done
  else begin
    let middle = (low + high) / 2 in
    sort_range cmp dst spare middle high;
    sort_range cmp dst spare low middle;
    merge_halves cmp spare dst low middle high
  end

let stable_sort cmp a = sort_range cmp (copy a) a 0 (length a)
let fast_sort = stable_sort

let shuffle ~rand a =
  for last = length a - 1 downto 1 do
    let chosen = rand (last + 1) in
    if chosen < 0 || chosen > last then
      invalid_arg
        ("Array.shuffle: 'rand " ^ string_of_int (last + 1) ^ "' returned " ^ string_of_int chosen
       ^ ", out of expected range [0; " ^ string_of_int last ^ "]");
    let x = unsafe_get a chosen in
    unsafe_set a chosen (unsafe_get a last);
    unsafe_set a last x
  done

(* Sequences *)

let rec seq_from view a i () =
  if i < length a then Seq.Cons (view i (unsafe_get a i), seq_from view a (i + 1)) else Seq.Nil

let to_seq a = seq_from (fun _ x -> x) a 0
let to_seqi a = seq_from (fun i x -> (i, x)) a 0

let of_seq seq =
  let rec gather len reversed seq =
    match (seq (), reversed) with
    | Seq.Cons (x, rest), _ -> gather (len + 1) (x :: reversed) rest
    | Seq.Nil, [] -> [||]
    | Seq.Nil, last :: earlier -> store (make len last) (len - 2) (-1) earlier
  in
  gather 0 [] seq
