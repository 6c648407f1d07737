(* Each line digests the outcomes of one format on many short inputs, failures included. *)
let outcome format show input =
  let source = Scanf.Scanning.from_string input in
  let result =
    try Scanf.bscanf source format show with
    | Scanf.Scan_failure message -> message
    | End_of_file -> "end"
  in
  Printf.sprintf "%S %s %S" input result (Scanf.bscanf source "%[\000-\255]" Fun.id)

let sample alphabet format show =
  let input () =
    String.init (Random.int 8) (fun _ -> alphabet.[Random.int (String.length alphabet)])
  in
  let outcomes = List.init 500 (fun _ -> outcome format show (input ())) in
  Printf.printf "%S %s\n" (string_of_format format)
    (Digest.to_hex (Digest.string (String.concat "\n" outcomes)))

let () =
  List.iter (fun format -> sample "000119_-+xXobf " format string_of_int)
    [ "%d"; "%i"; "%3i"; "%1d"; "%x"; "%2o"; " %u" ];
  List.iter
    (fun format ->
      sample "0001..e-+_" format string_of_float;
      sample "000xx.1pa-" format string_of_float)
    [ "%f"; "%4f"; "%.1f"; "%5.2e"; "%F"; "%4F"; "%.1F"; "%h"; "%4h"; "%.1h" ];
  List.iter (fun format -> sample "\"\"\"\"\\\\n01x \n\r" format Fun.id) [ "%S"; "%4S"; "%_c%S" ];
  sample "'''\\\\n01x" "%C" Char.escaped;
  List.iter
    (fun format -> sample "ab-^]%@, \n" format Fun.id)
    [ "%s"; "%2s"; "%s@,"; "%2s@,"; "%s@\n"; "%[a-b]@,"; "%2[^,]@,"; "%[]-a]"; "%[-a]"; "%[a-]";
      "%[^]^]";
      "%[%%%@]"; "@@%s"; "@%%%s"; "@%s"; "@,%s"; "%s@%%"; "%s@@"; "%s@"; "a \n%s" ]
