(* `A` fits `F` only inside its sealing. In a signature, any other `A` may take its place. *)
module Use (F : functor (X : sig type t = int end) -> sig type r = int end) = struct
  module Sealed = struct
    module rec A : sig type t end = struct
      type t = int
      let () = Shared.last := (None : F(A).r option)
    end
    and Shared = struct let last = ref None end
  end
  module type Of_sealed = module type of Sealed (* error *)

  module Manifest = struct
    module rec A : sig type t = int end = struct
      type t = int
      let () = Shared.last := (None : F(A).r option)
    end
    and Shared = struct let last = ref None end
  end
  module type Of_manifest = module type of Manifest
end
