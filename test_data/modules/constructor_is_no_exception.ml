module M : sig exception Stop end = struct type signal = Stop end (* error *)
