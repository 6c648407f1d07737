module type T = sig type t val x : t end
module type S = sig module A : T module B : T end
module Make (X : S) defines X.A = struct type t = int let x = 1 end
module Texts = struct type t = string let x = "" end
module Fine = rec (X : S) struct module A = Make (X) module B = Texts end
module Crossed = rec (X : S) struct module B = Make (X) module A = Texts end (* error *)
module Afterwards = Make (Fine) (* error *)
module Local = rec (X : S) struct module A = Texts module B = Texts let _ = let module A = Make (X) in () end (* error *)
module Opened = rec (X : S) struct module A = Texts module B = Texts open struct module A = Make (X) end end (* error *)
module Shadowed = rec (X : S) struct include struct module A = Make (X) end module A = Texts module B = Texts end (* error *)
module Nested = rec (X : S) struct module A = Texts module B = Texts module C = struct module A = Make (X) end end (* error *)
module Unnamed = Make (struct module A = Texts module B = Texts end) (* error *)
type path = Make(Fine).t (* error *)
