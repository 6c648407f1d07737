[@@@warning "-a"]

type _ kind = Number : int -> [< `Number ] kind | Text : string -> 'a kind
let text : [< `Text ] kind -> string = function Text text -> text

module Scope : sig end = struct
  module Inbox (Item : sig type t end) = struct
    let cell = ref []
    let one () = match List.hd !cell with `Item (_ : Item.t) -> ()
    let other () = match List.hd !cell with `Item (_ : unit) -> ()
  end
  module Numbers = Inbox (Int)
  let like : 'a. 'a list ref -> 'a kind -> 'a kind = fun _ kind -> kind
  let count = List.length !Numbers.cell

  (* A row with no tag left would be both a `Number and a `Text, which no value can be. *)
  let _ = text (like Numbers.cell (Number 1)) (* error *)
end
