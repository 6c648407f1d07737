[@@@warning "-labels-omitted"]

let range ?(step = 1) ~from ~upto () = List.init (((upto - from) / step) + 1) (fun n -> from + (n * step))
let show numbers = print_endline (String.concat " " (List.map string_of_int numbers))
let upto_six = range ~upto:6
let forwarded ?step () = range ?step ~from:0 ~upto:4 ()
let minus ~a ~b = a - b
let scale ?(by = 10) n = by * n

let () =
  show (range ~upto:3 ~from:1 ());
  show (upto_six ~step:2 ~from:2 ());
  show (forwarded () @ forwarded ~step:4 ());
  show [ minus 5 3; minus ~b:5 ~a:3 ];
  show (List.map scale [ 1; 2 ])
