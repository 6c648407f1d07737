(* Components are found by name, through sealing, inclusion and packing. *)
module type NAMED = sig val name : string end
module type GREETER = sig
  include NAMED
  exception Shy of string
  module Volume : sig val level : int ref end
  val greet : string -> string
  val length : string -> int
end

module Base = struct
  let[@warning "-unused-value"] name = "shadowed"
  let name = "base"
  let hidden = "base's secret"
  exception Shy of string
  module Volume = struct let level = ref 1 end
  external length : string -> int = "%string_length"
  let greet whom = if whom = "" then raise (Shy name) else name ^ " greets " ^ whom
end

module Derived = struct
  let hidden = "derived's secret"
  include (Base : GREETER)
  open struct let title = "derived from " end
  let name = title ^ name
end

let () = print_endline Derived.name; print_endline Derived.hidden

let use (module Greeter : GREETER) =
  let open Greeter in
  incr Volume.level;
  (try print_endline (greet "you"); print_endline (greet "") with Shy name -> print_endline name);
  Printf.printf "%d %d\n" !Volume.level (length name);
  (module Greeter : NAMED)

let wrap (module Greeter : GREETER) suffix =
  (module struct
    include Greeter
    let name = name ^ suffix
    let greet whom = greet whom ^ suffix
  end : GREETER)

module Loud = (val wrap (module Derived) "!")
module Base_name = (val use (module Base))
module Loud_name = (val use (module Loud))

let first, (second as again) = (Base_name.name, Loud_name.name)
let () = print_endline (String.concat ", " [ first; second; again ])

module type PRINTABLE = sig type t val to_string : t -> string end

let print (type a) (module Item : PRINTABLE with type t = a) item = print_endline (Item.to_string item)
let () = print (module Int) 4; print (module Bool) true
let () = match Some Not_found with Base.(Some (Shy _)) -> () | _ -> print_endline __MODULE__
