(* Chained hashing. A binding keeps its key's hash, so growing hashes nothing again and a search
   compares only the keys that are almost sure to match. Programs can see the order of
   iteration, so the table's sizes and the order within a chain are OCaml's. *)

type ('a, 'b) chain =
  | End
  | Binding of { hash : int; mutable key : 'a; mutable value : 'b; mutable next : ('a, 'b) chain }

type ('a, 'b) t = {
  mutable count : int;
  mutable chains : ('a, 'b) chain array;
  mutable mask : int;  (* The number of chains, a power of two, less one. *)
  seed : int;
  first_width : int;
}

type statistics = {
  num_bindings : int;
  num_buckets : int;
  max_bucket_length : int;
  bucket_histogram : int array;
}

external seeded_hash_param : int -> int -> int -> 'a -> int = "caml_hash"
external entropy : unit -> int array = "caml_sys_random_seed"

let hash x = seeded_hash_param 10 100 0 x
let seeded_hash seed x = seeded_hash_param 10 100 seed x
let hash_param meaningful total x = seeded_hash_param meaningful total 0 x
let randomized = ref false
let randomize () = randomized := true
let is_randomized () = !randomized
let fresh_seed () = hash_param 100 100 (entropy ())

let of_width seed first_width width =
  { count = 0; chains = Array.make width End; mask = width - 1; seed; first_width }

let create ?(random = !randomized) size =
  let rec fit width = if width >= size || width >= 1 lsl 53 then width else fit (2 * width) in
  let width = fit 16 in
  of_width (if random then fresh_seed () else 0) width width

let length table = table.count

let clear table =
  if table.count > 0 then Array.fill table.chains 0 (table.mask + 1) End;
  table.count <- 0

let reset table =
  if table.mask + 1 = table.first_width then clear table
  else begin
    table.chains <- Array.make table.first_width End;
    table.mask <- table.first_width - 1;
    table.count <- 0
  end

(* Copies a chain into [chains], last binding first so that the order is kept. The old chain is
   left whole for any traversal that is under way. *)
let rec spread chains mask = function
  | End -> ()
  | Binding { hash; key; value; next } ->
    if next != End then spread chains mask next;
    let i = hash land mask in
    Array.unsafe_set chains i (Binding { hash; key; value; next = Array.unsafe_get chains i })

let respread table width =
  let chains = Array.make width End in
  for i = 0 to table.mask do spread chains (width - 1) (Array.unsafe_get table.chains i) done;
  chains

let copy table = { table with chains = respread table (table.mask + 1) }

(* The operations on one key, given its hash and the equality on keys. *)

let insert table hash key value =
  let i = hash land table.mask and chains = table.chains in
  Array.unsafe_set chains i (Binding { hash; key; value; next = Array.unsafe_get chains i });
  table.count <- table.count + 1;
  let width = 2 * (table.mask + 1) in
  if table.count > width then begin
    table.chains <- respread table width;
    table.mask <- width - 1
  end

let rec seek equal hash key chain =
  match chain with
  | Binding b when b.hash <> hash || not (equal b.key key) -> seek equal hash key b.next
  | _ -> chain

let chain_of table hash = Array.unsafe_get table.chains (hash land table.mask)

let rec seek_all equal hash key chain =
  match seek equal hash key chain with
  | End -> []
  | Binding b -> b.value :: seek_all equal hash key b.next

let rec unlink equal table hash key previous chain =
  match (chain, previous) with
  | End, _ -> ()
  | Binding b, _ when b.hash <> hash || not (equal b.key key) ->
    unlink equal table hash key chain b.next
  | Binding b, End ->
    Array.unsafe_set table.chains (hash land table.mask) b.next;
    table.count <- table.count - 1
  | Binding b, Binding before ->
    before.next <- b.next;
    table.count <- table.count - 1

let overwrite table hash key value = function
  | End -> insert table hash key value
  | Binding b ->
    if b.key != key then b.key <- key;
    b.value <- value

(* Traversals *)

let rec iter_chain f = function
  | End -> ()
  | Binding { key; value; next; _ } -> f key value; iter_chain f next

let iter f table =
  let chains = table.chains in
  for i = 0 to table.mask do
    match Array.unsafe_get chains i with End -> () | chain -> iter_chain f chain
  done

let rec fold_chain f acc = function
  | End -> acc
  | Binding { key; value; next; _ } -> fold_chain f (f key value acc) next

let fold f table first =
  let chains = table.chains and acc = ref first in
  for i = 0 to table.mask do
    match Array.unsafe_get chains i with End -> () | chain -> acc := fold_chain f !acc chain
  done;
  !acc

let filter_map_inplace f table =
  let chains = table.chains in
  let rec sift i kept = function
    | End -> ()
    | Binding b as chain -> (
      match f b.key b.value with
      | Some value -> b.value <- value; sift i chain b.next
      | None ->
        (match kept with End -> chains.(i) <- b.next | Binding before -> before.next <- b.next);
        table.count <- table.count - 1;
        sift i kept b.next)
  in
  for i = 0 to table.mask do sift i End chains.(i) done

let stats table =
  let lengths = Array.map (fold_chain (fun _ _ n -> n + 1) 0) table.chains in
  let max_bucket_length = Array.fold_left max 0 lengths in
  let bucket_histogram = Array.make (max_bucket_length + 1) 0 in
  Array.iter (fun n -> bucket_histogram.(n) <- bucket_histogram.(n) + 1) lengths;
  { num_bindings = table.count; num_buckets = table.mask + 1; max_bucket_length; bucket_histogram }

let rec seq_from view chains i chain () =
  match chain with
  | Binding b -> Seq.Cons (view b.key b.value, seq_from view chains i b.next)
  | End -> if i = Array.length chains then Seq.Nil else seq_from view chains (i + 1) chains.(i) ()

let to_seq table = seq_from (fun key value -> (key, value)) table.chains 0 End
let to_seq_keys table = seq_from (fun key _ -> key) table.chains 0 End
let to_seq_values table = seq_from (fun _ value -> value) table.chains 0 End

let rec store_seq store table seq =
  match seq () with
  | Seq.Nil -> ()
  | Seq.Cons ((key, value), rest) -> store table key value; store_seq store table rest

(* Tables with keys of one type *)

module type HashedType = sig type t val equal : t -> t -> bool val hash : t -> int end

module type S = sig
  type key
  type !'a t
  val create : int -> 'a t
  val clear : 'a t -> unit
  val reset : 'a t -> unit
  val copy : 'a t -> 'a t
  val add : 'a t -> key -> 'a -> unit
  val remove : 'a t -> key -> unit
  val find : 'a t -> key -> 'a
  val find_opt : 'a t -> key -> 'a option
  val find_all : 'a t -> key -> 'a list
  val replace : 'a t -> key -> 'a -> unit
  val mem : 'a t -> key -> bool
  val iter : (key -> 'a -> unit) -> 'a t -> unit
  val filter_map_inplace : (key -> 'a -> 'a option) -> 'a t -> unit
  val fold : (key -> 'a -> 'acc -> 'acc) -> 'a t -> 'acc -> 'acc
  val length : 'a t -> int
  val stats : 'a t -> statistics
  val to_seq : 'a t -> (key * 'a) Seq.t
  val to_seq_keys : 'a t -> key Seq.t
  val to_seq_values : 'a t -> 'a Seq.t
  val add_seq : 'a t -> (key * 'a) Seq.t -> unit
  val replace_seq : 'a t -> (key * 'a) Seq.t -> unit
  val of_seq : (key * 'a) Seq.t -> 'a t
end

module type SeededHashedType =
  sig type t val equal : t -> t -> bool val seeded_hash : int -> t -> int end

module type SeededS = sig
  type key
  type !'a t
  val create : ?random:bool -> int -> 'a t
  val clear : 'a t -> unit
  val reset : 'a t -> unit
  val copy : 'a t -> 'a t
  val add : 'a t -> key -> 'a -> unit
  val remove : 'a t -> key -> unit
  val find : 'a t -> key -> 'a
  val find_opt : 'a t -> key -> 'a option
  val find_all : 'a t -> key -> 'a list
  val replace : 'a t -> key -> 'a -> unit
  val mem : 'a t -> key -> bool
  val iter : (key -> 'a -> unit) -> 'a t -> unit
  val filter_map_inplace : (key -> 'a -> 'a option) -> 'a t -> unit
  val fold : (key -> 'a -> 'acc -> 'acc) -> 'a t -> 'acc -> 'acc
  val length : 'a t -> int
  val stats : 'a t -> statistics
  val to_seq : 'a t -> (key * 'a) Seq.t
  val to_seq_keys : 'a t -> key Seq.t
  val to_seq_values : 'a t -> 'a Seq.t
  val add_seq : 'a t -> (key * 'a) Seq.t -> unit
  val replace_seq : 'a t -> (key * 'a) Seq.t -> unit
  val of_seq : (key * 'a) Seq.t -> 'a t
end

module MakeSeeded (H : SeededHashedType) = struct
  type key = H.t
  type nonrec 'a t = (key, 'a) t

  let add table key value = insert table (H.seeded_hash table.seed key) key value

  let lookup table key =
    let hash = H.seeded_hash table.seed key in
    seek H.equal hash key (Array.unsafe_get table.chains (hash land table.mask))

  let find table key = match lookup table key with Binding b -> b.value | End -> raise Not_found
  let find_opt table key = match lookup table key with Binding b -> Some b.value | End -> None
  let mem table key = lookup table key != End

  let find_all table key =
    let hash = H.seeded_hash table.seed key in
    seek_all H.equal hash key (chain_of table hash)

  let remove table key =
    let hash = H.seeded_hash table.seed key in
    unlink H.equal table hash key End (chain_of table hash)

  let replace table key value =
    let hash = H.seeded_hash table.seed key in
    overwrite table hash key value (seek H.equal hash key (chain_of table hash))

  let add_seq table seq = store_seq add table seq
  let replace_seq table seq = store_seq replace table seq
  let of_seq seq = let table = create 16 in replace_seq table seq; table
  let create = create
  let clear = clear
  let reset = reset
  let copy = copy
  let iter = iter
  let filter_map_inplace = filter_map_inplace
  let fold = fold
  let length = length
  let stats = stats
  let to_seq = to_seq
  let to_seq_keys = to_seq_keys
  let to_seq_values = to_seq_values
end

module Make (H : HashedType) = struct
  include MakeSeeded (struct
    type t = H.t

    let equal = H.equal
    let seeded_hash _ key = H.hash key
  end)

  let create size = create ~random:false size
end

(* Tables with structural keys *)

let same a b = compare a b = 0

(* [seek same], without the indirect call. *)
let rec seek_same hash key chain =
  match chain with
  | Binding b when b.hash <> hash || (b.key != key && compare b.key key <> 0) ->
    seek_same hash key b.next
  | _ -> chain

let add table key value = insert table (seeded_hash_param 10 100 table.seed key) key value

let find table key =
  let hash = seeded_hash_param 10 100 table.seed key in
  match seek_same hash key (Array.unsafe_get table.chains (hash land table.mask)) with
  | Binding b -> b.value
  | End -> raise Not_found

let find_opt table key =
  let hash = seeded_hash_param 10 100 table.seed key in
  match seek_same hash key (Array.unsafe_get table.chains (hash land table.mask)) with
  | Binding b -> Some b.value
  | End -> None

let mem table key =
  let hash = seeded_hash_param 10 100 table.seed key in
  seek_same hash key (Array.unsafe_get table.chains (hash land table.mask)) != End

let replace table key value =
  let hash = seeded_hash_param 10 100 table.seed key in
  overwrite table hash key value
    (seek_same hash key (Array.unsafe_get table.chains (hash land table.mask)))

let find_all table key =
  let hash = seeded_hash table.seed key in
  seek_all same hash key (chain_of table hash)

let remove table key =
  let hash = seeded_hash_param 10 100 table.seed key in
  unlink same table hash key End (chain_of table hash)

let add_seq table seq = store_seq add table seq
let replace_seq table seq = store_seq replace table seq
let of_seq seq = let table = create 16 in replace_seq table seq; table

let rebuild ?(random = !randomized) table =
  let rebuilt =
    of_width (if random then fresh_seed () else table.seed) table.first_width (table.mask + 1)
  in
  let rec add_oldest_first = function
    | End -> ()
    | Binding b -> add_oldest_first b.next; add rebuilt b.key b.value
  in
  Array.iter add_oldest_first table.chains;
  rebuilt
