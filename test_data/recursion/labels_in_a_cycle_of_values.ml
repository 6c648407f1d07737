(* As in one [let rec], a function's labels are known from its parameters, wherever it is used. *)
module rec Down = struct
  let count ?(step = 1) ~from () = if from <= 0 then [] else from :: Again.next ~step ~from
end
and Again = struct
  let next ~from ~step = if step = 1 then Down.count ~from:(from - 1) () else Down.count ~from:(from - step) ~step ()
end

let () = List.iter (Printf.printf "%d ") (Down.count ~from:2 () @ Down.count ~step:3 ~from:7 ())
