(* The coercion waits for `c`, and `mk` is used at `int` meanwhile. *)
class c = object
  method m = "s"
  method k : string =
    let mk x = (object (self) method m = x method k = "" method up = (self :> c) end)#up in (* error *)
    (mk 1)#m
end
let () = print_endline (new c)#k
