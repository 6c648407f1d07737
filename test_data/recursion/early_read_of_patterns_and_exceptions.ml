module rec Early = struct
  let sum = Late.left + Late.right
  let caught = try Late.fail () with Late.Failed n -> n
  let forced = Late.ratio *. 2.
end
and Late = struct
  let left, right = print_endline "once"; (1, 2)
  exception Failed of int
  let fail () = raise (Failed right)
  let ratio = float_of_int left /. 4.
end

let () = Printf.printf "%d %d %.1f\n" Early.sum Early.caught Early.forced
