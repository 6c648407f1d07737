module type S = sig type !'a t end
module Make () : S = struct type 'a t = 'a list end

(* With no offer, the maker is outside the group. *)
module rec Believed : S = Make ()

let supply : (module S) option ref = ref None

module rec Unpacked : S = (val Option.get !supply) (* error *)
and Packer : sig end = struct
  module Grown = struct type 'a t = 'a list Unpacked.t end
  module Sealed : S = Grown (* error *)
  let () = supply := Some (module Sealed)
end

module Keep (X : S) = struct module Make () : S = X end

module rec Given : S = Kept.Make () (* error *)
and Grown : S = struct type 'a t = 'a list Given.t end (* error *)
and Kept : sig module Make () : S end = Keep (Grown) (* error *)

module rec Generated : S = Maker.Make () (* error *)
and Maker : sig module Make () : S end = struct
  module Make () : S = struct type 'a t = 'a list Generated.t end (* error *)
end
