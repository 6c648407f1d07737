(* Each module of the abstract module type leads, in finitely many steps, to one outside the group. *)
module Chain (Y : sig
  module type T
  module Seed : T
  module Next (X : T) : T
end) =
struct
  module rec Third : Y.T = Y.Next (Second)
  and Second : Y.T = Y.Next (Y.Seed)

  module rec Owner : sig val third : unit -> (module Y.T) end = struct
    module Sealed : sig
      module type T
      module V : T
    end = struct
      module type T = sig type !'a t end
      module V = struct type 'a t = 'a list end
    end

    module Copy : Sealed.T = Sealed.V
    let third () = (module Y.Next (Third) : Y.T)
  end
end
