(* Each turn of a weak cyclic row has the argument's type, so two applications share no part of it. *)
module Scope : sig end = struct
  module Chain (Item : sig type t val first : t end) = struct
    let source = ref (`Last Item.first)
    let () = source := `Link !source
    let target = ref (`Last Item.first)
    let () = target := `Link !target
  end

  module Numbers = Chain (struct type t = int let first = 1 end)
  module Words = Chain (struct type t = string let first = "one" end)

  let across () = match !Numbers.source with `Link rest -> Words.target := `Link rest | _ -> () (* error *)
  let within () = match !Numbers.source with `Link rest -> Numbers.target := `Link rest | _ -> ()
end
