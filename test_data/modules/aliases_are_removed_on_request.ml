module Small = struct type t = int module Origin = Int let zero = 0 end
module Large = struct type t = int module Origin = struct include Int end let zero = 1 end
module Model = struct module Numbers = Small module Deep = struct module Same = Numbers end end

module type Loose = module type of Model [@remove_aliases]

module Other = struct module Numbers = Large module Deep = struct module Same = Small end end
module Fits : Loose = Other
module Strict : module type of Model = Other (* error *)
module Texts : Loose = struct module Numbers = String module Deep = Model.Deep end (* error *)

(* The types of this one mention its alias, which therefore stays. *)
module Keyed = struct module Key = Int type t = Set.Make(Key).t end

module Rekeyed : module type of Keyed [@remove_aliases] = struct (* error *)
  module Key = struct include Int end
  type t = Set.Make(Key).t
end
