module rec Shapes : sig val width : unit -> int end = struct
  type box = { size : int }
  type label = { size : string }

  let last = ref None

  module Setup : sig end = struct let () = last := Some ({ size = 2 } : box) end

  let width () = match !last with Some box -> box.size + 1 | None -> 0
end

let () = print_int (Shapes.width ())
