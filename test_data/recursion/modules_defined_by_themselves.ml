module rec Alias = Alias (* error *)
module rec Included = struct include Included end (* error *)
module rec Deep = struct module M = Deep.M.N end (* error *)
module rec Typed : Typed.S = struct end (* error *)
module rec Spec : sig module type S = Spec.S end = Spec (* error *)
module rec Copy : module type of Copy = struct end (* error *)
module Fixed = rec (X) X (* error *)
module Id (X : sig end) = X
module rec Applied = struct include Applied.Inner module Inner = Applied end (* error *)
