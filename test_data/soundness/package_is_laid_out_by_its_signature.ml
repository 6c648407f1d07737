[@@@warning "-a"]

let same name a b = Printf.printf "%s: %b\n" name (a = b && Hashtbl.hash a = Hashtbl.hash b)

module type Point = sig val x : int val y : int end
module Plain = struct let x = 1 let y = 2 end
let point = (module Plain : Point)

module Wide = struct let y = 2 let move d = d let x = 1 end
let () = same "order and extras" point (module Wide)
let () = same "written in place" point (module struct let id v = v let x = id 1 let y = 2 end)
let () = Printf.printf "first field decides: %b\n" (point < (module struct let y = 0 let x = 5 end))

module type Wider = sig val y : int val move : int -> int val x : int end
let narrow (module M : Wider) = (module M : Point)
let () = same "packed again" point (narrow (module Wide))

module rec Late : Wider = struct let y = succ Late.x let move d = d let x = pred 2 end
let () = same "recursive" point (module Late)

module type Maker = functor (_ : sig end) -> Wider
let make (module F : Maker) = (module F (Plain) : Point)
let () = same "made at run time" point (make (module functor (_ : sig end) -> struct
  let x = pred 2 let y = succ x let move d = d end))

module type Nested = sig module P : Point end
let () = same "nested" (module struct module P = Plain end : Nested) (module struct module P = Wide end)

module type Sized = sig val word_size : int end
let () = same "library" (module Sys : Sized) (module struct let word_size = 64 end)

(* Aliases and externals take no part in a comparison, and can still be used. *)
module type Tools = sig module L = List external length : string -> int = "%string_length" val x : int end
module Tools = struct module L = List external length : string -> int = "%string_length" let x = 1 end
let () = same "aliases" (module Tools : Tools) (module struct include Tools let y = 2 end)
let use (module T : Tools) = T.L.map T.length [ "ab" ] = [ T.x + 1 ]
let () = Printf.printf "used: %b\n" (use (module Tools))
