module E = Obj.Ephemeron
module Table = CamlinternalWeakTable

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
  val length : 'a t -> int
  val stats : 'a t -> Hashtbl.statistics
  val add_seq : 'a t -> (key * 'a) Seq.t -> unit
  val replace_seq : 'a t -> (key * 'a) Seq.t -> unit
  val of_seq : (key * 'a) Seq.t -> 'a t
  val clean : 'a t -> unit
  val stats_alive : 'a t -> Hashtbl.statistics
end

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
  val length : 'a t -> int
  val stats : 'a t -> Hashtbl.statistics
  val add_seq : 'a t -> (key * 'a) Seq.t -> unit
  val replace_seq : 'a t -> (key * 'a) Seq.t -> unit
  val of_seq : (key * 'a) Seq.t -> 'a t
  val clean : 'a t -> unit
  val stats_alive : 'a t -> Hashtbl.statistics
end

(* With a list of untyped keys *)

let entry keys data = let e = Table.entry keys in E.set_data e (Obj.repr data); e
let data e = Option.map Obj.obj (E.get_data e)

let has_keys keys e =
  match Table.keys e with Some own -> List.equal ( == ) own keys | None -> false

let query e keys = if has_keys keys e then data e else None

module Buckets = struct
  let make () : E.t list ref = ref []
  let length bucket = List.length !bucket
  let clear bucket = bucket := []
  let add bucket keys value = bucket := entry keys value :: !bucket
  let find bucket keys = Option.bind (List.find_opt (has_keys keys) !bucket) data

  let remove bucket keys =
    let without found = bucket := List.filter (( != ) found) !bucket in
    Option.iter without (List.find_opt (has_keys keys) !bucket)
end

module type Key = sig
  include Hashtbl.SeededHashedType
  val split : t -> Obj.t list
  val join : Obj.t list -> t
end

external entropy : unit -> int array = "caml_sys_random_seed"

module Seeded (K : Key) = struct
  type key = K.t
  type 'a t = { table : Table.t; seed : int }

  let create ?(random = Hashtbl.is_randomized ()) size =
    { table = Table.create size; seed = (if random then Hashtbl.hash (entropy ()) else 0) }

  let clear t = Table.clear t.table
  let reset t = Table.reset t.table
  let clean t = Table.clean t.table
  let length t = Table.length t.table
  let copy t = { t with table = Table.copy t.table }
  let is key keys = K.equal (K.join keys) key
  let add t key value = Table.add t.table ~hash:(K.seeded_hash t.seed key) (entry (K.split key) value)
  let remove t key = Table.remove t.table ~hash:(K.seeded_hash t.seed key) (is key)
  let replace t key value = remove t key; add t key value

  let find_all t key =
    let matching e keys = if is key keys then data e else None in
    Table.find_all t.table ~hash:(K.seeded_hash t.seed key) matching

  let find t key = match find_all t key with value :: _ -> value | [] -> raise Not_found
  let find_opt t key = match find_all t key with value :: _ -> Some value | [] -> None
  let mem t key = Option.is_some (find_opt t key)
  let add_seq t = Seq.iter (fun (key, value) -> add t key value)
  let replace_seq t = Seq.iter (fun (key, value) -> replace t key value)
  let of_seq seq = let t = create 16 in replace_seq t seq; t

  let stats t : Hashtbl.statistics =
    let lengths = Table.chain_lengths t.table in
    let max_bucket_length = Array.fold_left max 0 lengths in
    let bucket_histogram = Array.make (max_bucket_length + 1) 0 in
    Array.iter (fun n -> bucket_histogram.(n) <- bucket_histogram.(n) + 1) lengths;
    { num_bindings = length t; num_buckets = Array.length lengths; max_bucket_length;
      bucket_histogram }

  let stats_alive t = let alive = copy t in clean alive; stats alive
end

module Unseeded (H : Hashtbl.HashedType) = struct
  include H

  let seeded_hash _ key = H.hash key
end

module K1 = struct
  type ('k, 'd) t = E.t

  let split key = [ Obj.repr key ]
  let make key value = entry (split key) value
  let query e key = query e (split key)

  module MakeSeeded (H : Hashtbl.SeededHashedType) = Seeded (struct
    include H

    let split = split
    let join keys = Obj.obj (List.hd keys)
  end)

  module Make (H : Hashtbl.HashedType) = struct
    include MakeSeeded (Unseeded (H))

    let create size = create ~random:false size
  end

  module Bucket = struct
    include Buckets

    type ('k, 'd) t = E.t list ref

    let add bucket key value = add bucket (split key) value
    let remove bucket key = remove bucket (split key)
    let find bucket key = find bucket (split key)
  end
end

module K2 = struct
  type ('k1, 'k2, 'd) t = E.t

  let split first second = [ Obj.repr first; Obj.repr second ]
  let make first second value = entry (split first second) value
  let query e first second = query e (split first second)

  module MakeSeeded (H1 : Hashtbl.SeededHashedType) (H2 : Hashtbl.SeededHashedType) = Seeded (struct
    type t = H1.t * H2.t

    let equal (a, b) (c, d) = H1.equal a c && H2.equal b d
    let seeded_hash seed (a, b) = (31 * H1.seeded_hash seed a) + H2.seeded_hash seed b
    let split (a, b) = split a b
    let join keys = (Obj.obj (List.hd keys), Obj.obj (List.nth keys 1))
  end)

  module Make (H1 : Hashtbl.HashedType) (H2 : Hashtbl.HashedType) = struct
    include MakeSeeded (Unseeded (H1)) (Unseeded (H2))

    let create size = create ~random:false size
  end

  module Bucket = struct
    include Buckets

    type ('k1, 'k2, 'd) t = E.t list ref

    let add bucket first second value = add bucket (split first second) value
    let remove bucket first second = remove bucket (split first second)
    let find bucket first second = find bucket (split first second)
  end
end

module Kn = struct
  type ('k, 'd) t = E.t

  let split keys = List.map Obj.repr (Array.to_list keys)
  let make keys value = entry (split keys) value
  let query e keys = query e (split keys)

  module MakeSeeded (H : Hashtbl.SeededHashedType) = Seeded (struct
    type t = H.t array

    let equal a b = Array.length a = Array.length b && Array.for_all2 H.equal a b
    let seeded_hash seed = Array.fold_left (fun sum key -> (31 * sum) + H.seeded_hash seed key) 0
    let split = split
    let join keys = Array.of_list (List.map Obj.obj keys)
  end)

  module Make (H : Hashtbl.HashedType) = struct
    include MakeSeeded (Unseeded (H))

    let create size = create ~random:false size
  end

  module Bucket = struct
    include Buckets

    type ('k, 'd) t = E.t list ref

    let add bucket keys value = add bucket (split keys) value
    let remove bucket keys = remove bucket (split keys)
    let find bucket keys = find bucket (split keys)
  end
end
