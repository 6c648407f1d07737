(* A later `with module` can give `M` another component of the removed name, and so change what the
   application includes. *)
module type Text = sig val item : string end
module type Holder = sig module type S = Text module type Spare = Text end
module Project (X : sig module type S end) = struct module type R = X.S end

module type Direct = sig module M : Holder module User : sig include Project(M).R end end
module type Without_s = Direct with module type M.S := Text (* error *)
module type Without_spare = Direct with module type M.Spare := Text

module type Narrow = functor (X : sig module type S = Text end) -> sig module type R = Text end
module Apply (F : Narrow) (X : sig module type S = Text end) = struct module type R = F(X).R end

module Through_a_wrapper (F : Narrow) = struct
  module type Wrapped = sig module M : Holder module User : sig include Apply(F)(M).R end end
  module type Without_s = Wrapped with module type M.S := Text (* error *)
  module type Without_spare = Wrapped with module type M.Spare := Text
end
