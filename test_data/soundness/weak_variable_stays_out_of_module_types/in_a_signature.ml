module type Cache = module type of struct let entries = ref [] end (* error *)
