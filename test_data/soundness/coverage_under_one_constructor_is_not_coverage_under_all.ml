(* With `Narrow` the last case covers the row. With `Wide` it does not, so the match can fail. *)
type _ row = Narrow : [ `Text of string ] row | Wide : [ `Text of string | `Empty ] row | Any : 'a row

let partial (pair : 'r row * 'r) = match pair with Any, `Empty -> "empty" | _, `Text text -> text
let total (pair : 'r row * 'r) = match pair with _, `Empty -> "empty" | _, `Text text -> text

let () =
  print_endline (total (Wide, `Empty));
  print_endline (partial (Wide, `Text "text"));
  print_endline (try partial (Wide, `Empty) with Match_failure _ -> "no case")
