module Cache = struct let entries = ref [] let () = entries := [ 1 ] end
module type Cache = module type of Cache
module Other : Cache = struct let entries = ref [ 2 ] end
