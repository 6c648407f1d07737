let get () = 1 (* error *)
