(* Labels commute, defaults fill in, and a gap makes a function. *)
[@@@warning "-labels-omitted"]
let say name value = print_string name; value
let show n = Printf.printf " %d\n" n
let digits ~a ~b ~c = (100 * a) + (10 * b) + c
let scaled ?(by = say "<by>" 2) ?(plus = by + 1) n = (n * by) + plus
let staged ~a = print_string "<a>"; fun ~b -> print_string "<b>"; fun ~c -> digits ~a ~b ~c
let raw ?level () = match level with None -> -1 | Some level -> level

let () =
  show (digits ~c:3 ~a:1 ~b:2);
  show (digits 1 2 3);
  show (scaled 10);
  show (scaled ~plus:0 10);
  show (scaled 10 ~by:5);
  show (scaled ?by:None ?plus:(Some 7) 10);
  show (raw () + raw ~level:5 ());
  let last = digits ~c:(say "c" 3) ~b:(say "b" 2) in
  print_string "|";
  show (last ~a:4 + last ~a:5);
  let middle = staged ~a:(say "a" 1) ~c:(say "c" 3) in
  print_string "|";
  show (middle ~b:2);
  let two_gaps = staged ~c:3 in
  let one_gap = two_gaps ~a:1 in
  print_string "|";
  show (one_gap ~b:2);
  let later = scaled ~plus:1 in
  show (later ~by:3 10 + later 10);
  List.iter show (List.map (say "f" scaled) [ 1; 2 ])

let boxed ?left ?right ~a ~b () = Option.get left + Option.get right + a + b

let () =
  let rest = (say "f" boxed) (say "u" ()) ~left:(say "l" 1) ~right:(say "r" 2) ~b:(say "b" 3) in
  show (rest ~a:4)
