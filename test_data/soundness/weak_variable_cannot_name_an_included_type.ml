(* The inner type differs in each application, but a cell from outside would keep one name for it. *)
module type Item = sig type t val item : t end

module Included (X : Item) = struct
  module rec Writer = struct
    include struct
      type t = Boxed of X.t
      let leak () = Shared.last := Some (Boxed X.item) (* error *)
      let keep () = Shared.last := Some X.item
    end
  end
  and Shared = struct let last = ref None end
end

module Only_typed (X : Item) = struct
  module rec Writer = struct
    module type S = module type of struct
      type t = Boxed of X.t
      let leak () = Shared.last := Some (Boxed X.item) (* error *)
      let keep () = Shared.last := Some X.item
    end
  end
  and Shared = struct let last = ref None end
end
