(* `install` runs before `M` is unpacked, and supplies the package. *)
let () = Start.run ()
module M = (val !Slot.cell)
let id : int list M.t Type.Id.t = Type.Id.make ()
let install () = Slot.cell := (module struct type 'a t = 'a list M.t let id = id end) (* error *)
module I = Slot.Inj (M) (* error *)
let () = match Type.Id.provably_equal M.id id with
  | Some eq -> print_int (List.length (I.cast eq 12345))
  | None -> print_endline "none"
