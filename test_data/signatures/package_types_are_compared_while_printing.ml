module Plain = struct module type KIND = sig type t val size : int end end

module type HOLDER = sig
  module Kinds : sig module type KIND end
  type box = { content : (module Kinds.KIND) }
end
with module Kinds = Plain

module Copy (X : HOLDER) = struct include X end
