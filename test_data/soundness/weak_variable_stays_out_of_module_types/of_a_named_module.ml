module Cache = struct let entries = ref [] end (* error *)
module type Cache = module type of Cache
let () = Cache.entries := [ 1 ]
