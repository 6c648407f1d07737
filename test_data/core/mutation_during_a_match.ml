type t = { mutable item : int option; flag : bool }
type any = Number of int | Text of string
let first r =
  match r with
  | { flag = false; _ } -> 0
  | { item = None; _ } -> 1
  | _ when (r.item <- None; false) -> 2
  | { item = Some n; _ } -> n

let () = try Printf.printf "%b\n" (first { item = Some 7; flag = true } > 0) with Match_failure _ -> print_endline "true"
