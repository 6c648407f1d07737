(* `d` is generalised with `c`, after its own group has ended. *)
module rec M : sig class c : object method m : int end end = struct
  class c = object method m =
    let module L = struct module rec A : sig end = struct class d = object method z = ignore (new c) end end end in 1
  end
end
