(* `B.s` and `C.s` are copies of one declaration, and each binds an `'a` of its own. *)
module F (X : sig type 'a s val make : 'a -> 'a s end) () = struct
  type 'x s = < m : 'a. 'a -> 'x * 'a X.s >
  let make (x : 'x) : 'x s = object method m : 'a. 'a -> 'x * 'a X.s = fun a -> (x, X.make a) end
end
module A = struct type 'a s = unit let make _ = () end
let o =
  let module B = F (A) () in
  let module C = F (B) () in
  C.make ()
let () = print_endline (fst ((snd (o#m 1))#m "a string")) (* error *)
