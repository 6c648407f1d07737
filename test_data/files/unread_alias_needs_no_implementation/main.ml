(* `Track` is passed whole to an unknown functor, but nothing reads its alias of the bare interface. *)
module type Length = sig val length : int end
module rec Track : Length = struct module U = Units let length = succ 399 end

module type Transform = functor (X : Length) -> Length
module Same = (val (module functor (X : Length) -> X : Transform))
module Copy = Same (Track)
let () = Printf.printf "%d\n" Copy.length
