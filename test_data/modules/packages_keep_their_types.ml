module type T = sig type t val x : t end
module type SAME = sig type t val x : t end
module type MORE = sig type t val x : t val y : t end
let by_structure (p : (module T)) : (module SAME) = p
let forgets (p : (module T with type t = int)) = (p :> (module T))
let escapes (module M : T) = M.x (* error *)
let two (module A : T) (module B : T) = [ A.x; B.x ] |> ignore (* error *)
let twice p = let module A = (val p : T) in let module B = (val p : T) in ignore [ A.x; B.x ] (* error *)
let other (p : (module T with type t = int)) : (module T with type t = string) = p (* error *)
let learns (p : (module T)) = (p :> (module T with type t = int)) (* error *)
let larger (p : (module MORE)) : (module T) = p (* error *)
let unknown p = let module M = (val p) in () (* error *)
let packed = (module struct type t = int let x = 1 end : T with type t = string) (* error *)
module Applicative (X : sig val p : (module T) end) = (val X.p) (* error *)
let local () = let module M = struct type t = A end in M.A (* error *)
