module type T = sig type t val x : t val show : t -> string end
let escapes (type a) (x : a) = let module M = rec (X : T) (struct type t = a let x = x let show _ = "" end : T) in M.x (* error *)
let shared () =
  let cell = ref None in
  let use (type a) (x : a) =
    let module G = struct
      module rec A = struct let () = cell := Some B.x end (* error *)
      and B : T = struct type t = a let x = x let show _ = "" end
    end in
    ()
  in
  use
