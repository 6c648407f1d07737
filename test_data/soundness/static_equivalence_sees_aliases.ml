(* flags: --functors static *)
(* The two arguments agree in their types, but an alias tells which of them it points into. *)
module type Argument = sig module Data : sig end module Link : sig module Target = Data end end
module Words = struct module Data = struct let item = "one" end module Link = struct module Target = Data end end
module Numbers = struct module Data = struct let item = 1 end module Link = struct module Target = Data end end

module Aliasing (X : Argument) = struct
  module Link = X.Link
  module type S = sig module Inner : sig module Alias = Link.Target end end
end

let other (package : (module Aliasing(Numbers).S)) : (module Aliasing(Words).S) = package (* error *)
let same (package : (module Aliasing(Numbers).S)) : (module Aliasing(Numbers).S) = package

module Plain (X : Argument) = struct type t = Token end
let equivalent (token : Plain(Numbers).t) : Plain(Words).t = token
