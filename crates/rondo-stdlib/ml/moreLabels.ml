module Hashtbl = struct
  module Plain = Hashtbl

  type ('a, 'b) t = ('a, 'b) Plain.t

  type statistics = Plain.statistics = {
    num_bindings : int;
    num_buckets : int;
    max_bucket_length : int;
    bucket_histogram : int array;
  }

  module type HashedType = Plain.HashedType
  module type SeededHashedType = Plain.SeededHashedType

  module type S = sig
    type key
    type !'a t
    val create : int -> 'a t
    val clear : 'a t -> unit
    val reset : 'a t -> unit
    val copy : 'a t -> 'a t
    val add : 'a t -> key:key -> data:'a -> unit
    val remove : 'a t -> key -> unit
    val find : 'a t -> key -> 'a
    val find_opt : 'a t -> key -> 'a option
    val find_all : 'a t -> key -> 'a list
    val replace : 'a t -> key:key -> data:'a -> unit
    val mem : 'a t -> key -> bool
    val iter : f:(key:key -> data:'a -> unit) -> 'a t -> unit
    val filter_map_inplace : f:(key:key -> data:'a -> 'a option) -> 'a t -> unit
    val fold : f:(key:key -> data:'a -> 'acc -> 'acc) -> 'a t -> init:'acc -> 'acc
    val length : 'a t -> int
    val stats : 'a t -> statistics
    val to_seq : 'a t -> (key * 'a) Seq.t
    val to_seq_keys : 'a t -> key Seq.t
    val to_seq_values : 'a t -> 'a Seq.t
    val add_seq : 'a t -> (key * 'a) Seq.t -> unit
    val replace_seq : 'a t -> (key * 'a) Seq.t -> unit
    val of_seq : (key * 'a) Seq.t -> 'a t
  end

  module type SeededS = sig
    type key
    type !'a t
    val create : ?random:bool -> int -> 'a t
    val clear : 'a t -> unit
    val reset : 'a t -> unit
    val copy : 'a t -> 'a t
    val add : 'a t -> key:key -> data:'a -> unit
    val remove : 'a t -> key -> unit
    val find : 'a t -> key -> 'a
    val find_opt : 'a t -> key -> 'a option
    val find_all : 'a t -> key -> 'a list
    val replace : 'a t -> key:key -> data:'a -> unit
    val mem : 'a t -> key -> bool
    val iter : f:(key:key -> data:'a -> unit) -> 'a t -> unit
    val filter_map_inplace : f:(key:key -> data:'a -> 'a option) -> 'a t -> unit
    val fold : f:(key:key -> data:'a -> 'acc -> 'acc) -> 'a t -> init:'acc -> 'acc
    val length : 'a t -> int
    val stats : 'a t -> statistics
    val to_seq : 'a t -> (key * 'a) Seq.t
    val to_seq_keys : 'a t -> key Seq.t
    val to_seq_values : 'a t -> 'a Seq.t
    val add_seq : 'a t -> (key * 'a) Seq.t -> unit
    val replace_seq : 'a t -> (key * 'a) Seq.t -> unit
    val of_seq : (key * 'a) Seq.t -> 'a t
  end

  let create = Plain.create
  let clear = Plain.clear
  let reset = Plain.reset
  let copy = Plain.copy
  let find = Plain.find
  let find_opt = Plain.find_opt
  let find_all = Plain.find_all
  let mem = Plain.mem
  let remove = Plain.remove
  let length = Plain.length
  let randomize = Plain.randomize
  let is_randomized = Plain.is_randomized
  let rebuild = Plain.rebuild
  let stats = Plain.stats
  let to_seq = Plain.to_seq
  let to_seq_keys = Plain.to_seq_keys
  let to_seq_values = Plain.to_seq_values
  let add_seq = Plain.add_seq
  let replace_seq = Plain.replace_seq
  let of_seq = Plain.of_seq
  let hash = Plain.hash
  let seeded_hash = Plain.seeded_hash
  let hash_param = Plain.hash_param
  let seeded_hash_param = Plain.seeded_hash_param
  let add table ~key ~data = Plain.add table key data
  let replace table ~key ~data = Plain.replace table key data
  let iter ~f table = Plain.iter (fun key data -> f ~key ~data) table
  let filter_map_inplace ~f table = Plain.filter_map_inplace (fun key data -> f ~key ~data) table
  let fold ~f table ~init = Plain.fold (fun key data acc -> f ~key ~data acc) table init

  module Make (H : HashedType) = struct
    include Plain.Make (H)

    let add table ~key ~data = add table key data
    let replace table ~key ~data = replace table key data
    let iter ~f table = iter (fun key data -> f ~key ~data) table
    let filter_map_inplace ~f table = filter_map_inplace (fun key data -> f ~key ~data) table
    let fold ~f table ~init = fold (fun key data acc -> f ~key ~data acc) table init
  end

  module MakeSeeded (H : SeededHashedType) = struct
    include Plain.MakeSeeded (H)

    let add table ~key ~data = add table key data
    let replace table ~key ~data = replace table key data
    let iter ~f table = iter (fun key data -> f ~key ~data) table
    let filter_map_inplace ~f table = filter_map_inplace (fun key data -> f ~key ~data) table
    let fold ~f table ~init = fold (fun key data acc -> f ~key ~data acc) table init
  end
end

module Map = struct
  module type OrderedType = Map.OrderedType

  module type S = sig
    type key
    type +!'a t
    val empty : 'a t
    val add : key:key -> data:'a -> 'a t -> 'a t
    val add_to_list : key:key -> data:'a -> 'a list t -> 'a list t
    val update : key:key -> f:('a option -> 'a option) -> 'a t -> 'a t
    val singleton : key -> 'a -> 'a t
    val remove : key -> 'a t -> 'a t
    val merge : f:(key -> 'a option -> 'b option -> 'c option) -> 'a t -> 'b t -> 'c t
    val union : f:(key -> 'a -> 'a -> 'a option) -> 'a t -> 'a t -> 'a t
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
    val find_first : f:(key -> bool) -> 'a t -> key * 'a
    val find_first_opt : f:(key -> bool) -> 'a t -> (key * 'a) option
    val find_last : f:(key -> bool) -> 'a t -> key * 'a
    val find_last_opt : f:(key -> bool) -> 'a t -> (key * 'a) option
    val iter : f:(key:key -> data:'a -> unit) -> 'a t -> unit
    val fold : f:(key:key -> data:'a -> 'acc -> 'acc) -> 'a t -> init:'acc -> 'acc
    val map : f:('a -> 'b) -> 'a t -> 'b t
    val mapi : f:(key -> 'a -> 'b) -> 'a t -> 'b t
    val filter : f:(key -> 'a -> bool) -> 'a t -> 'a t
    val filter_map : f:(key -> 'a -> 'b option) -> 'a t -> 'b t
    val partition : f:(key -> 'a -> bool) -> 'a t -> 'a t * 'a t
    val split : key -> 'a t -> 'a t * 'a option * 'a t
    val is_empty : 'a t -> bool
    val mem : key -> 'a t -> bool
    val equal : cmp:('a -> 'a -> bool) -> 'a t -> 'a t -> bool
    val compare : cmp:('a -> 'a -> int) -> 'a t -> 'a t -> int
    val for_all : f:(key -> 'a -> bool) -> 'a t -> bool
    val exists : f:(key -> 'a -> bool) -> 'a t -> bool
    val to_list : 'a t -> (key * 'a) list
    val of_list : (key * 'a) list -> 'a t
    val to_seq : 'a t -> (key * 'a) Seq.t
    val to_rev_seq : 'a t -> (key * 'a) Seq.t
    val to_seq_from : key -> 'a t -> (key * 'a) Seq.t
    val add_seq : (key * 'a) Seq.t -> 'a t -> 'a t
    val of_seq : (key * 'a) Seq.t -> 'a t
  end

  module Make (Ord : OrderedType) = struct
    include Map.Make (Ord)

    let add ~key ~data m = add key data m
    let add_to_list ~key ~data m = add_to_list key data m
    let update ~key ~f m = update key f m
    let merge ~f m1 m2 = merge f m1 m2
    let union ~f m1 m2 = union f m1 m2
    let find_first ~f m = find_first f m
    let find_first_opt ~f m = find_first_opt f m
    let find_last ~f m = find_last f m
    let find_last_opt ~f m = find_last_opt f m
    let iter ~f m = iter (fun key data -> f ~key ~data) m
    let fold ~f m ~init = fold (fun key data acc -> f ~key ~data acc) m init
    let map ~f m = map f m
    let mapi ~f m = mapi f m
    let filter ~f m = filter f m
    let filter_map ~f m = filter_map f m
    let partition ~f m = partition f m
    let equal ~cmp m1 m2 = equal cmp m1 m2
    let compare ~cmp m1 m2 = compare cmp m1 m2
    let for_all ~f m = for_all f m
    let exists ~f m = exists f m
  end
end

module Set = struct
  module type OrderedType = Set.OrderedType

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
    val find_first : f:(elt -> bool) -> t -> elt
    val find_first_opt : f:(elt -> bool) -> t -> elt option
    val find_last : f:(elt -> bool) -> t -> elt
    val find_last_opt : f:(elt -> bool) -> t -> elt option
    val iter : f:(elt -> unit) -> t -> unit
    val fold : f:(elt -> 'acc -> 'acc) -> t -> init:'acc -> 'acc
    val map : f:(elt -> elt) -> t -> t
    val filter : f:(elt -> bool) -> t -> t
    val filter_map : f:(elt -> elt option) -> t -> t
    val partition : f:(elt -> bool) -> t -> t * t
    val split : elt -> t -> t * bool * t
    val is_empty : t -> bool
    val mem : elt -> t -> bool
    val equal : t -> t -> bool
    val compare : t -> t -> int
    val subset : t -> t -> bool
    val for_all : f:(elt -> bool) -> t -> bool
    val exists : f:(elt -> bool) -> t -> bool
    val to_list : t -> elt list
    val of_list : elt list -> t
    val to_seq_from : elt -> t -> elt Seq.t
    val to_seq : t -> elt Seq.t
    val to_rev_seq : t -> elt Seq.t
    val add_seq : elt Seq.t -> t -> t
    val of_seq : elt Seq.t -> t
  end

  module Make (Ord : OrderedType) = struct
    include Set.Make (Ord)

    let find_first ~f s = find_first f s
    let find_first_opt ~f s = find_first_opt f s
    let find_last ~f s = find_last f s
    let find_last_opt ~f s = find_last_opt f s
    let iter ~f s = iter f s
    let fold ~f s ~init = fold f s init
    let map ~f s = map f s
    let filter ~f s = filter f s
    let filter_map ~f s = filter_map f s
    let partition ~f s = partition f s
    let for_all ~f s = for_all f s
    let exists ~f s = exists f s
  end
end
