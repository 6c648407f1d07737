(* Each evaluation of a literal gives a new array, with the layout that its elements call for. *)
let numbers () = [| 0; 1; 2; 3; 4; 5; 6; 7; 8; 9; 10; 11; 12; 13; 14; 15; 16; -17 |]
let floats () = [| 0.; 1.; 2.; 3.; 4.; 5.; 6.; 7.; 8.; 9.; 1e1; 1e2; 1e3; 1e4; 1e5; 1e6; 1e20; -0.5 |]

let options () =
  [| None; Some "a"; None; None; None; None; None; None; None; None; None; None; None; None; None;
     None; None; Some "z" |]

let show make print =
  let first = make () in
  first.(0) <- first.(17);
  List.iter print [ first.(0); (make ()).(0) ];
  Printf.printf "%d %b\n" (Array.length first) (Obj.tag (Obj.repr first) = Obj.double_array_tag)

let () =
  show numbers (Printf.printf "%d ");
  show floats (Printf.printf "%g ");
  show options (fun it -> Printf.printf "%s " (Option.value it ~default:"-"))
