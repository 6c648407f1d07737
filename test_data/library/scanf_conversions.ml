open Scanf

let attempt input format show =
  Printf.printf "%S with %S: %s\n" input (string_of_format format)
    (try sscanf input format show with
    | Scan_failure message | Invalid_argument message -> message
    | End_of_file -> "end of file")

let each inputs format show = List.iter (fun input -> attempt input format show) inputs
let quoted = Printf.sprintf "%S"
let pair = Printf.sprintf "%S %S"

let () =
  each [ "12"; "-1_000x"; "+7"; "x"; ""; "99999999999999999999" ] "%d" string_of_int;
  each [ "0x1F"; "-0b101"; "0o17"; "017"; "0b2" ] "%i" string_of_int;
  attempt "ff 17 12345" "%x %o %2u%d" (Printf.sprintf "%d %d %d %d");
  attempt "1 2 -3" "%ld %Ld %nd" (Printf.sprintf "%ld %Ld %nd");
  each [ "1.5e3"; "-.5"; "7"; "."; "1e" ] "%f" string_of_float;
  attempt "3.14159" "%.2f%d" (Printf.sprintf "%g %d");
  each [ "1."; "0x1.8p1"; "1" ] "%F" string_of_float;
  each [ "0x.8p2"; "-Infinity"; "1" ] "%h" string_of_float;
  each [ "true"; "false!"; "tru"; "x" ] "%B" string_of_bool;
  each [ {|"a\n\065\x41\""|}; "\"a\\\n   b\""; {|"\400"|}; {|"\q"|}; {|"a|} ] "%S" quoted;
  each [ "'a'"; {|'\t'|}; "'ab'" ] "%C" Char.escaped;
  each [ "key = value"; "key=value" ] "%s@= %s" pair;
  each [ "abc-12]"; "]" ] "%[a-c-]%[^x]" pair;
  attempt "a]b%c" "%[]ab]%[%%c]" pair;
  attempt "ab%cd@ef" "%s@%%%s@@%_s" pair;
  attempt "a\r\nb" "%c\n%0c%c%l%n%N" (Printf.sprintf "%c %c %c %d %d %d");
  each [ "1"; "1 " ] "%d%!" string_of_int;
  attempt {|"%d!" 5!|} "%(%d%)" (fun _ -> string_of_int);
  attempt {|"<%i>"<5>|} "%(%d%)" (fun format n -> Printf.sprintf format (n + 1));
  each [ {|"%x"|}; {|"%s"|} ] "%{%d%}" (fun format -> Printf.sprintf format 255)

let rec numbers input =
  match bscanf_opt input " %d" Fun.id with Some n -> n :: numbers input | None -> []

let () =
  sscanf "[1 2 3] [4]" "[%r] [%_r]" numbers numbers (List.iter print_int);
  print_endline (ksscanf "x" (fun _ _ -> " handled") "%d" string_of_int);
  print_endline (unescaped {|tab\there|});
  Printf.printf (format_from_string "%5d|\n" "%d") 3;
  (try ignore (format_from_string "%s" "%d") with Scan_failure message -> print_endline message);
  let input = Scanning.from_string "ab" in
  let state () =
    Printf.printf "%b %b\n" (Scanning.beginning_of_input input) (Scanning.end_of_input input)
  in
  bscanf input "%s" print_endline;
  state ()
