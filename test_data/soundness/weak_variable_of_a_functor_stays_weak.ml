module type Key = sig type t end

module General : functor (K : Key) -> sig val cell : 'a list ref end =
functor (K : Key) -> struct
  let first = ref []
  type deeper = Deeper
  type deepest = Deepest
  let cell = ref [] (* error *)
end

module Used : sig
  module Make (K : Key) : sig val cell : K.t list ref end
end = struct
  module Make (K : Key) = struct let cell = ref [] end (* error *)
  module Texts = Make (String)
  let cell = Texts.cell
end

module Local : sig end = struct
  module Make (K : Key) = struct let cell = ref [] end

  let seal (type a) () =
    let module Sealed : functor (K : Key) -> sig val cell : a list ref end = Make in (* error *)
    ()
end
