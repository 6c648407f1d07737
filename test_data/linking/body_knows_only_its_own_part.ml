module type T = sig type t val x : t end
module type S = sig module A : T module B : T end
module Own (X : S) defines X.A = struct type t = int let x = X.A.x + 1 end
module Other (X : S) defines X.A = struct type t = int let x = X.B.x + 1 end (* error *)
module Without (X : S) = struct type t = int let x = X.A.x + 1 end (* error *)
module Unfinished (X : S) defines X.A = struct type t = int end (* error *)
module Nothing (X : S) defines X.C = struct end (* error *)
module Stranger : S = struct module A = struct type t = int let x = 1 end module B = A end
module Foreign (X : S) defines Stranger.A = struct type t = string let x = "" end (* error *)
