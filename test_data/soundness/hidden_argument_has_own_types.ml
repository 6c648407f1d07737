module type S = sig type t val x : t val f : t -> unit end
let n = ref 0
let pick () : (module S) = incr n; if !n = 1 then (module struct type t = int let x = 1 let f = print_int end) else (module struct type t = string let x = "a" let f = print_string end)
module K (P : S) = struct let x = P.x let f = P.f end
module G () = K ((val pick ()))
module type T = module type of G ()
module F (P : sig end) = (val (module G () : T))
module E = struct end module A = F (E) module B = F (E) let () = B.f A.x
