let first list ready =
  match List.hd list with
  | (0 | exception Failure _) when ready -> 0 (* error *)
  | n -> n
