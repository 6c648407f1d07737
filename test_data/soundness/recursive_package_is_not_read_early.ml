module type S = sig type t val value : t end

let early () =
  let rec (module M : S) = (module struct type t = M.t let value = M.value end) in (* error *)
  ()

let escape () =
  let rec (module M : S) = (module struct type t = int let value = 1 end)
  and cell = ref (`Held ([] : M.t list)) in
  cell (* error *)

let included () =
  let rec package : (module S) =
    let module Inside = (val package) in (* error *)
    (module struct include Inside end)
  in
  ()

let through_a_structure () =
  let rec package : (module S) =
    let module Outer = struct module Inside = (val package) end in (* error *)
    (module struct include Outer include Inside end)
  in
  ()

let dropped () =
  let rec plain : unit -> int = let call = (full 1 : unit -> int) in call (* error *)
  and full first ?(second = 1) () = first + second in
  plain
