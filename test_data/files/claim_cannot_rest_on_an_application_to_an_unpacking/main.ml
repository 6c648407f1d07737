(* `Maker.install` runs before `M` is unpacked, and supplies the package. *)
let () = Start.run ()
module M = (val !Slot.cell)
module N = Slot.Wrap (M) (* error *)
let id : int list N.t Type.Id.t = Type.Id.make ()
let retype (type a b) (Type.Equal : (a, b) Type.eq) (id : a Type.Id.t) : b Type.Id.t = id
module I = Slot.Inj (M) (* error *)
let () = match Type.Id.provably_equal M.id (retype N.eq id) with
  | Some eq -> print_int (List.length (I.cast eq 12345))
  | None -> print_endline "none"
