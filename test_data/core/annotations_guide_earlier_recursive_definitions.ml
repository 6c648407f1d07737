type light = Off | On
type switch = Off

let rec by_default () = show ~light:Off ()
and by_option () = peek ~light:Off ()
and by_first_case () = match pick 0 with Off -> "off" | On -> "on"
and by_body () = flip Off
and show ?(light : light = On) () = if light = On then "on" else "off"
and peek ?(light : light option) () = show ?light ()
and pick number = match number with 0 -> (On : light) | _ -> Off
and flip = (fun (light : light) -> show ~light () : _ -> string)

module type Counted = sig type t val zero : t end

(* What a pattern binds is not known in advance. *)
let rec ignore_zero (module M : Counted) = ((fun (_ : M.t) -> ()) M.zero : unit)
and skip package = match package with (module M : Counted) -> ((M.zero, 1) : M.t * int) |> snd

let () = print_endline (String.concat " " [ by_default (); by_option (); by_first_case (); by_body () ])
