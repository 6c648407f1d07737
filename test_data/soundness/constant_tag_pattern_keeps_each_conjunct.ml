(* `Flag` would have to come both with a string and without one, however often it is matched. *)
let with_text = function `Flag text -> print_endline text | `Other -> ()
let without = function `Flag | `Other -> ()

let both tag verbose =
  with_text tag;
  without tag;
  match tag, verbose with `Flag, true -> () | `Flag, false -> () | `Other, _ -> ()

let impossible () = both `Flag true (* error *)
let possible () = both `Other true
