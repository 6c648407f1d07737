let say = Printf.printf

let options =
  Arg.
    [ ("-n", Int (say "int %d\n"), "<n> A number");
      ("-f", Float (say "float %g\n"), "x y\tA float");
      ("-b", Bool (say "bool %b\n"), "nospace");
      ("-hidden", Unit (fun () -> say "unit\n"), "");
      ("-mode", Symbol ([ "fast"; "slow" ], say "symbol %s\n"), " The mode");
      ("-pair", Tuple [ String (say "first %s\n"); Int (say "second %d\n") ], " Two values");
      ("-bad", String (fun s -> raise (Bad s)), " Refuses");
      ("-twice", Expand (fun s -> [| s; s |]), " Repeats");
      ("-each", Rest (say "rest %s\n"), " The rest");
      ("--", Rest_all (fun all -> say "all %s\n" (String.concat "," all)), " All the rest") ]

let parse line =
  say "> %s\n" line;
  let current = ref 0 and argv = ref (Array.of_list ("tool" :: String.split_on_char ' ' line)) in
  (try Arg.parse_and_expand_argv_dynamic current argv (ref options) (say "plain %s\n") "usage" with
  | Arg.Bad message | Arg.Help message ->
    print_endline (List.hd (String.split_on_char '\n' message)));
  say "stopped at %d\n" !current

let () =
  List.iter parse
    [ "a -n 3 -f=2.5 -b true -hidden b"; "-mode slow -pair x 2"; "-pair=3"; "-twice a b";
      "-each -n x"; "-- a -b"; "--"; "-n";
      "-n x"; "-mode=other"; "-hidden=1"; "-what"; "-bad reason"; "--help"; "-help=1" ];
  print_string (Arg.usage_string options "plain");
  print_string (Arg.usage_string (Arg.align options) "aligned");
  print_string (Arg.usage_string (Arg.align ~limit:5 options) "limited");
  let path = Filename.temp_file "arg" "" in
  Arg.write_arg path [| "a b"; ""; "c\r" |];
  Array.iter (say "%S ") (Arg.read_arg path);
  Arg.write_arg0 path [| "x\ny"; "" |];
  Array.iter (say "%S ") (Arg.read_arg0 path);
  Sys.remove path
