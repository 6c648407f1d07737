(* As in one [let rec], a call is checked against the annotated parameters of a later function. *)
module rec Ping = struct
  let run n = if n = 0 then "" else Pong.run ~mode:Loud "%d" { Pong.left = n }
end
and Pong = struct
  type mode = Loud | Quiet
  type state = { left : int }
  let run ?(mode : mode = Quiet) (format : (int -> string, unit, string) format) state =
    Printf.sprintf format state.left ^ (if mode = Loud then "!" else ".") ^ Ping.run (state.left - 1)
end

let () = print_endline (Ping.run 2)
