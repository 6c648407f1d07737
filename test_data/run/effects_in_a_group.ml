(* A definition that an effect has suspended cannot be read, and ends once when it is resumed. *)
open Effect.Deep

type _ Effect.t += Width : int Effect.t

let with_width (case : (int, int) continuation -> int) body =
  try_with body ()
    { effc = (fun (type a) (e : a Effect.t) : ((a, int) continuation -> int) option ->
        match e with Width -> Some case | _ -> None) }

module rec Window : sig val area : int end = struct
  let peek () = try string_of_int Panel.width with Undefined_recursive_module _ -> "suspended"
  let area =
    with_width
      (fun k -> print_endline (peek ()); continue k 30)
      (fun () -> Panel.width * 2)
  let () = print_endline (peek ())
end

and Panel : sig val width : int val limit : int end = struct
  let width = print_endline "measuring"; Effect.perform Width + 1
  let limit = Window.area + width
end

let () = Printf.printf "%d %d\n" Window.area Panel.limit
