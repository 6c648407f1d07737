(* An include may name what an earlier include has brought. That is no cycle. *)
module type Library = sig module Kinds : sig module type Counted = sig val count : int end end end
module type Both = sig include Library include Kinds.Counted end
module Count (X : Both) = struct let count = X.count end

module Counted = Count (struct
  module Kinds = struct module type Counted = sig val count : int end end
  let count = 1
end)

module type Aliased = sig module Base : sig val size : int end module Same = Base end
module Flatten (X : Aliased) = struct include X include Same end
module Flat = Flatten (struct module Base = struct let size = 2 end module Same = Base end)

let () = Printf.printf "%d %d\n" Counted.count Flat.size
