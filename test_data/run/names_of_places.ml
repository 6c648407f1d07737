let show = print_endline
let () = show __FUNCTION__
let value = __FUNCTION__
let curried _ = fun _ -> __FUNCTION__

module Outer = struct
  module Make (_ : sig end) = struct
    let outer () =
      let inner () = __FUNCTION__ and plain = __FUNCTION__ in
      [ inner (); plain; (fun () -> ignore 0; (fun () -> __FUNCTION__) ()) (); __FUNCTION__ ]
  end
end

module rec Member : sig val name : unit -> string end = struct let name () = __FUNCTION__ end

let local () = let module Local = struct let name () = __FUNCTION__ end in Local.name ()

let () =
  let module Made = Outer.Make (Int) in
  List.iter show ([ value; curried 1 2; Member.name (); local () ] @ Made.outer ());
  Printf.printf "%s %d\n" __MODULE__ __LINE__;
  show (fst (__LOC_OF__ 1));
  show __LOC__
