(* If `d` waited for `c`, its body would be inferred after `f` is generalised. *)
module rec M = struct
  class c = object
    method m : string =
      let f x =
        let module L = struct module rec A = struct
          class d = object inherit M.c method k : string = x end end end in (* error *)
        (new L.A.d)#k in
      f 1 (* error *)
  end
end
