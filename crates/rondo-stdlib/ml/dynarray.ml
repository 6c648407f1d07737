(* The slots past the length are vacant, so that they keep no element alive. Every array starts
   out vacant, which also keeps one of floats from being made flat. *)

type 'a slot
type 'a t = { mutable slots : 'a slot array; mutable length : int }

external vacant : unit -> 'a slot = "%identity"
external slot : 'a -> 'a slot = "%identity"
external element : 'a slot -> 'a = "%identity"

let fail caller problem = invalid_arg ("Dynarray." ^ caller ^ ": " ^ problem)
let range low high = "(" ^ string_of_int low ^ ".." ^ string_of_int high ^ ")"

let check_size caller what size =
  if size < 0 then fail caller ("negative " ^ what ^ " " ^ string_of_int size ^ " requested")

let out_of_bounds caller a i =
  let bounds = if a.length = 0 then "(empty dynarray)" else range 0 (a.length - 1) in
  fail caller ("index " ^ string_of_int i ^ " out of bounds " ^ bounds)

let length_changed caller a expected =
  fail caller
    ("a length change from " ^ string_of_int expected ^ " to " ^ string_of_int a.length
   ^ " occurred during iteration")

let unsafe_get a i = element (Array.unsafe_get a.slots i)
let create () = { slots = [||]; length = 0 }

let init length f =
  check_size "init" "length" length;
  let slots = Array.make length (vacant ()) in
  for i = 0 to length - 1 do Array.unsafe_set slots i (slot (f i)) done;
  { slots; length }

let make length x = check_size "make" "length" length; init length (fun _ -> x)
let length a = a.length
let is_empty a = a.length = 0
let copy a = { a with slots = Array.sub a.slots 0 a.length }

let get a i =
  let found = a.slots.(i) in
  if i < a.length then element found else out_of_bounds "get" a i

let set a i x = if i < a.length then a.slots.(i) <- slot x else out_of_bounds "set" a i
let get_last a = if a.length = 0 then fail "get_last" "empty array" else unsafe_get a (a.length - 1)
let find_last a = if a.length = 0 then None else Some (unsafe_get a (a.length - 1))

(* Capacity *)

let capacity a = Array.length a.slots

let set_capacity a size =
  check_size "set_capacity" "capacity" size;
  if size <> capacity a then begin
    let slots = Array.make size (vacant ()) and kept = min size a.length in
    Array.blit a.slots 0 slots 0 kept;
    a.slots <- slots;
    a.length <- kept
  end

let ensure_capacity a wanted =
  check_size "ensure_capacity" "capacity" wanted;
  let size = capacity a in
  if wanted > size then
    set_capacity a (max (max 8 wanted) (if size <= 512 then 2 * size else size + (size / 2)))

let ensure_extra_capacity a extra = ensure_capacity a (a.length + extra)
let fit_capacity a = set_capacity a a.length
let reset a = set_capacity a 0

(* Adding and removing *)

let add_last a x =
  let i = a.length in
  if i = Array.length a.slots then ensure_capacity a (i + 1);
  Array.unsafe_set a.slots i (slot x);
  a.length <- i + 1

let append_iter a iter source = iter (fun x -> add_last a x) source
let append_list a items = append_iter a List.iter items
let append_seq a items = append_iter a Seq.iter items

let append_array a items =
  ensure_extra_capacity a (Array.length items); append_iter a Array.iter items

let blit ~src ~src_pos ~dst ~dst_pos ~len =
  let bad_region side pos a =
    fail "blit"
      ("invalid " ^ side ^ " region " ^ range pos (pos + len) ^ " in " ^ side
     ^ " dynarray of length " ^ string_of_int a.length)
  in
  if len < 0 then fail "blit" ("invalid blit length (" ^ string_of_int len ^ ")");
  if src_pos < 0 || len > src.length - src_pos then bad_region "source" src_pos src;
  if dst_pos < 0 || dst_pos > dst.length then bad_region "target" dst_pos dst;
  ensure_capacity dst (dst_pos + len);
  Array.blit src.slots src_pos dst.slots dst_pos len;
  dst.length <- max dst.length (dst_pos + len)

let append dst src =
  let len = src.length in
  blit ~src ~src_pos:0 ~dst ~dst_pos:dst.length ~len;
  if src.length <> len then length_changed "append" src len

let pop_last a =
  let i = a.length - 1 in
  if i < 0 then raise Not_found;
  let last = unsafe_get a i in
  Array.unsafe_set a.slots i (vacant ());
  a.length <- i;
  last

let pop_last_opt a = if a.length = 0 then None else Some (pop_last a)
let remove_last a = if a.length > 0 then ignore (pop_last a)

let truncate a length =
  check_size "truncate" "length" length;
  if length < a.length then begin
    Array.fill a.slots length (a.length - length) (vacant ());
    a.length <- length
  end

let clear a = truncate a 0

(* Traversals. The function that they call must leave the length as it is. *)

let guard caller a traverse =
  let length = a.length in
  let result =
    traverse length
      (fun i -> if i < a.length then unsafe_get a i else length_changed caller a length)
  in
  if a.length <> length then length_changed caller a length;
  result

let each caller f a = guard caller a (fun length get -> for i = 0 to length - 1 do f (get i) done)
let iter f a = each "iter" f a
let iteri f a = guard "iteri" a (fun length get -> for i = 0 to length - 1 do f i (get i) done)
let map f a = guard "map" a (fun length get -> init length (fun i -> f (get i)))
let mapi f a = guard "mapi" a (fun length get -> init length (fun i -> f i (get i)))

let fold_left f first a =
  let acc = ref first in
  each "fold_left" (fun x -> acc := f !acc x) a;
  !acc

let fold_right f a last =
  guard "fold_right" a (fun length get ->
    let acc = ref last in
    for i = length - 1 downto 0 do acc := f (get i) !acc done;
    !acc)

let select caller f a =
  let kept = create () in
  each caller (fun x -> match f x with Some y -> add_last kept y | None -> ()) a;
  kept

let filter p a = select "filter" (fun x -> if p x then Some x else None) a
let filter_map f a = select "filter_map" f a

let search caller f a =
  guard caller a (fun length get ->
    let rec from i =
      if i = length then None else match f i (get i) with None -> from (i + 1) | found -> found
    in
    from 0)

let position caller p a = search caller (fun i x -> if p x then Some i else None) a
let find_index p a = position "find_index" p a
let find_opt p a = search "find_opt" (fun _ x -> if p x then Some x else None) a
let find_map f a = search "find_map" (fun _ x -> f x) a
let find_mapi f a = search "find_mapi" f a
let exists p a = position "exists" p a != None
let for_all p a = position "for_all" (fun x -> not (p x)) a == None
let mem wanted a = exists (fun x -> compare x wanted = 0) a
let memq wanted a = exists (fun x -> x == wanted) a

(* A shorter array comes first, whatever its elements. *)
let compare_as caller cmp a b =
  if a.length <> b.length then a.length - b.length
  else
    guard caller b (fun _ get_b ->
      let difference i x = match cmp x (get_b i) with 0 -> None | order -> Some order in
      match search caller difference a with Some order -> order | None -> 0)

let equal same a b = compare_as "equal" (fun x y -> if same x y then 0 else 1) a b = 0
let compare cmp a b = compare_as "compare" cmp a b

(* Conversions *)

let of_array items = init (Array.length items) (fun i -> Array.unsafe_get items i)
let to_array a = Array.init a.length (fun i -> unsafe_get a i)
let of_list items = of_array (Array.of_list items)
let to_list a = fold_right List.cons a []
let of_seq items = let a = create () in append_seq a items; a

let strict_seq caller a first step =
  let length = a.length in
  let rec from i () =
    if a.length <> length then length_changed caller a length
    else if i < 0 || i = length then Seq.Nil
    else Seq.Cons (unsafe_get a i, from (i + step))
  in
  from first

let to_seq a = strict_seq "to_seq" a 0 1
let to_seq_rev a = strict_seq "to_seq_rev" a (a.length - 1) (-1)

let to_seq_reentrant a =
  let rec from i () = if i < a.length then Seq.Cons (unsafe_get a i, from (i + 1)) else Seq.Nil in
  from 0

let to_seq_rev_reentrant a =
  let rec from i () =
    let i = min i (a.length - 1) in
    if i < 0 then Seq.Nil else Seq.Cons (unsafe_get a i, from (i - 1))
  in
  from (a.length - 1)
