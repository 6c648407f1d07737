[@@@warning "-a"]

(* An ordinary variable would carry the record's type out of the scope of `a`. *)
let kept = ref None
let keep (type a) (value : a) =
  let exception Held of { value : a } in
  match !kept, Held { value } with
  | Some record, _ | _, Held record -> () (* error *)

type shape = Circle of { radius : int } | Square of { side : int }
let radius = function Circle circle, _ | _, Circle circle -> circle.radius | _ -> 0

(* Each application has another field, which the record's type cannot say. *)
module Box (Item : sig type t val first : t end) = struct
  type t = Box of { mutable item : Item.t }
  let (Box box) = Box { item = Item.first }
  let item () = box.item
end
module Numbers = Box (struct type t = int let first = 1 end)
module Words = Box (struct type t = string let first = "one" end)
let number : int = Numbers.item ()
let () = Words.box.item <- Numbers.item () (* error *)
