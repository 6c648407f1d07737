(* Each application unpacks another type, so an applicative functor may show it nowhere in its result. *)
type _ key = ..

module type Secret = sig
  type t
  type _ key += Key : t key
  val name : string
end

module Client (Source : sig val next : unit -> (module Secret) end) = struct
  module Alias () = struct open struct module Hidden = (val Source.next ()) end module Shown = Hidden end
  module By_alias (_ : sig end) = Alias () (* error *)

  module Parameter () = struct open (val Source.next ()) module Take (_ : sig val item : t end) = struct end end
  module By_parameter (_ : sig end) = Parameter () (* error *)

  module Extension () = struct open (val Source.next ()) type _ key += Key = Key end
  module By_extension (_ : sig end) = Extension () (* error *)

  module Name () = struct open (val Source.next ()) module Take (_ : sig val item : int end) = struct let name = name end end
  module By_name (_ : sig end) = Name ()
end

module Abstract (X : sig
  module type S
  module Unknown () : sig module Get (_ : sig end) : S end
  module Known () : sig module Get (_ : sig end) : sig val name : string end end
end) = struct
  module By_abstract_result (_ : sig end) = X.Unknown () (* error *)
  module By_known_result (_ : sig end) = X.Known ()
end
