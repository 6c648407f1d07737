include struct module Store = struct let cell = ref [] end end (* error *)
module Old = Store
module Store = struct end
