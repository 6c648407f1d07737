[@@@warning "-a"]

module Scope : sig end = struct
  type text = [ `Text of string ]

  (* To agree on `Next, the row must be `text` itself, which then may gain no tag. *)
  module Inbox (Item : sig type t end) = struct
    let cell = ref []
    let one () = match List.hd !cell with `Next rest -> cell := [ rest ] | `Item (_ : Item.t) | `Text _ -> ()
    let other () = match List.hd !cell with `Next (_ : text) | `Item _ | `Text _ -> ()
  end

  let show : text -> string = function `Text text -> text
  module Numbers = Inbox (Int)
  let () = Numbers.cell := [ `Text "fine" ]
  let _ = show (`Next (`Text "wrong")) (* error *)
end
