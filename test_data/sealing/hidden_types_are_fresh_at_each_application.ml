module type T = sig type t val x : t val show : t -> string end
module Hide (X : T) = struct open (X : T) let x = x let show = show end
module Id (X : T) = X
module Pass (X : T) = Id ((struct include X end : T))
module Unpack (X : sig val it : (module T) end) () = Id ((val X.it))
module Ints = struct type t = int let x = 1 let show = string_of_int end
module Texts = struct type t = string let x = "" let show s = s end
module A = Hide (Ints)
module B = Hide (Texts)
module C = Pass (Ints)
module D = Pass (Texts)
module E = Unpack (struct let it = (module Ints : T) end) ()
module F = Unpack (struct let it = (module Texts : T) end) ()
let own = (A.show A.x, C.show C.x, E.show E.x)
let opened = B.show A.x (* error *)
let passed = D.show C.x (* error *)
let unpacked = F.show E.x (* error *)
