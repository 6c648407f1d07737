module type P = sig type t val x : t end
module type S = sig module M : P end
module Texts (X : S) defines X.M = struct type t = string let x = X.M.x ^ "!" end
module Twice (X : S) defines X = struct
  include (struct module M = Texts (X) end : S) (* error *)
  module M = struct type t = int let x = 1 end
end
module Inner = rec (X : S) struct
  module M = struct type t = int let x = 1 end
  module Z = rec (W : S) struct module M = Texts (X) end (* error *)
end
