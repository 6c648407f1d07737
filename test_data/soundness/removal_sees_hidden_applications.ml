(* `F` needs what `:=` takes from `M`, also where the application is hidden or only included. *)
module Types (F : functor (X : sig type t = int end) -> sig type r = int end) = struct
  module type Opened = module type of struct
    module M = struct type t = int type spare = int end
    open struct type hidden = F(M).r end
    let show (_ : hidden) = ()
  end
  module type Opened_without_t = Opened with type M.t := int (* error *)
  module type Opened_without_spare = Opened with type M.spare := int

  module type Shadowed = sig
    module M : sig type t = int type spare end
    include sig module Alias = M val show : F(Alias).r -> unit end
    module Alias : sig end
  end
  module type Shadowed_without_t = Shadowed with type M.t := int (* error *)
  module type Shadowed_without_spare = Shadowed with type M.spare := int
end

module type Text = sig val item : string end

module Signatures (F : functor (X : sig module type S = Text end) -> sig module type R = Text end) = struct
  module type Included = sig
    module M : sig module type S = Text module type Spare = Text end
    module User : sig include F(M).R end
  end
  module type Without_s = Included with module type M.S := Text (* error *)
  module type Without_spare = Included with module type M.Spare := Text
end

module Wrap (Y : sig type r end) = struct type wrapped = Y.r end

module In_an_argument (F : functor (X : sig type t = int end) -> sig type r = int end) = struct
  module type Nested = sig module M : sig type t = int type spare end val show : Wrap(F(M)).wrapped -> unit end
  module type Without_t = Nested with type M.t := int (* error *)
  module type Without_spare = Nested with type M.spare := int
end

module Under_a_constraint (F : functor (X : sig type t = int end) -> sig module type R = sig type r end end) = struct
  module type Constrained = sig
    module M : sig type t = int type spare end
    module User : F(M).R with type r := int
  end
  module type Without_t = Constrained with type M.t := int (* error *)
  module type Without_spare = Constrained with type M.spare := int
end
