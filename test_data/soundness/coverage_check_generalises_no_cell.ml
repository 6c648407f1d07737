(* The cell has one type, though it is first looked at while a case is only supposed. *)
module type Any = sig end

module Scope : sig end = struct
  module Make (A : Any) (B : Any) (C : Any) (D : Any) (E : Any) (F : Any) = struct let cell = ref [] end
  module Store = Make (Int) (Int) (Int) (Int) (Int) (Int)
  module type Actual = sig module M : sig end end with module M = Store
  module type Wanted = sig module M : sig val cell : int list ref end end
  type _ kind = Actual : (module Actual) kind | Wanted : (module Wanted) kind
  let inspect (kind : (module Wanted) kind) = match kind with Wanted -> ()

  let cell = Store.cell
  let () = cell := [ 1 ]
  let as_text () : string = List.hd !cell (* error *)
  let as_number () : int = List.hd !cell
end
