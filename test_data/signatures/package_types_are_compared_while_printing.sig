module Plain : sig module type KIND = sig type t val size : int end end
module type HOLDER = sig
  module Kinds : sig module type KIND = sig type t val size : int end end
  type box = { content : (module Kinds.KIND) }
end
module Copy : functor (X : HOLDER) -> sig
  module Kinds : sig module type KIND = sig type t val size : int end end
  type box = X.box = { content : (module Kinds.KIND) }
end
