module Units : sig
  type t
  module Metre : sig type t val one : t end
end = struct
  type t = int
  module Metre = struct type t = int let one = 1 end
end

module type Copies = sig
  module U := Units
  module Whole : module type of U
  module Part : module type of U.Metre
end

module Use (C : Copies) = struct
  let whole (x : C.Whole.t) : Units.t = x
  let part : Units.Metre.t = C.Part.one
end

module Describe (X : sig type t end) = struct
  module type S = sig
    module Short := X
    module Same = Short
  end

  module Keep (Y : S) = struct let same (x : X.t) : Y.Same.t = x end
end

module Wide = Describe (struct type t = int let extra = 1 end)
module Reach (Y : Wide.S) = struct let extra = Y.Same.extra end (* error *)
