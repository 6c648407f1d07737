(* All applications share the outer cell, so it cannot take a row that mentions the parameter. *)
module type Item = sig type t val item : t end

module Through_an_include : sig end = struct
  module rec Make = functor (X : Item) -> struct
    include struct let cell = ref (`Item X.item) end
    let leak () = Shared.last := Some !cell (* error *)
    let count () = Shared.count := Some (List.length [ !cell ])
  end
  and Shared = struct let last = ref None let count = ref None end
end

module Through_an_early_application : sig end = struct
  module rec Shared = struct let last = ref None let count = ref None end
  and Make = functor (X : Item) -> struct
    let cell = ref []
    let one () = match List.hd !cell with `Either (_ : X.t) | `Item (_ : X.t) -> ()
    let other () = match List.hd !cell with `Either (_ : unit) | `Item _ -> ()
    let fill () = cell := [ `Item X.item ]
    let peek () = ignore Numbers.cell
    let leak () = Shared.last := Some (List.hd !cell) (* error *)
    let count () = Shared.count := Some (List.length !cell)
  end
  and Numbers = Make (struct type t = int let item = 1 end)
end
