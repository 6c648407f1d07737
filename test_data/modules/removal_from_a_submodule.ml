module Index (K : sig type key end) = struct type t end

module type ALIASED = sig module Store : sig type key end module Other = Store end
module type APPLIED = sig module Store : sig type key type data end val index : Index(Store).t end

module type A = ALIASED with type Store.key := int (* error *)
module type B = APPLIED with type Store.key := int (* error *)
module type C = APPLIED with type Store.data := int
