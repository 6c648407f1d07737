module type T = sig type t end
module F (X : T) : T = struct type t = X.t end
module G () : T = struct type t = int end
module A = struct type t = int end
module Alias = A
module Copy = struct include A end
module First = F (A)
module Second = F (Alias)
module Fresh = G ()
module Again = G ()
let same (x : First.t) : Second.t = x
let by_path (x : F(F(A)).t) : F(F(Alias)).t = x
let by_a_copy (x : F(A).t) : F(Copy).t = x (* error *)
let generative (x : Fresh.t) : Again.t = x (* error *)
type wrong_argument = Set.Make(A).t (* error *)
module Hides (X : T) = G () (* error *)
module Not_unit = F () (* error *)
module Not_a_functor = A (A) (* error *)
module Unapplied = F.M (* error *)
