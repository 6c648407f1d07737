(* A signature may repeat the `!` of a module that is made when the file runs. *)
module Make () = struct module Map : Map.S with type key = int = Map.Make (Int) end
module Made = Make ()
module Map : Map.S with type key = int = Made.Map
module Plain : Stdlib.Map.S with type key = string = Stdlib.Map.Make (String)

(* What does not rest on it stays as good as it was. *)
let plain = (module Plain : Stdlib.Map.S)
let count () = ignore plain; Main.count ()
