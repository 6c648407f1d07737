open Format

let words ppf n =
  for i = 1 to n do
    fprintf ppf "%sword%d" (if i > 1 then "," else "") i; if i < n then pp_print_space ppf ()
  done

let () =
  set_geometry ~max_indent:20 ~margin:30;
  List.iter (fun kind -> printf "@[<%s 2>%s:@ %a@]@." kind kind words 6)
    [ "h"; "v"; "hv"; "hov"; "b" ];
  printf "@[<hv 2>short@ enough@]@.";
  printf "@[<v>a@;<0 3>b@,c@\nd@]@.";
  printf "@[<hov>@<1>%s@ @<25>x@ y@]@." "counted as one";
  printf "@@ @%% 100%% @x @<no> %@@.";
  printf "@[<hv 0>[@;<0 2>%a%t]@]@." words 5
    (pp_print_custom_break ~fits:("", 0, "") ~breaks:(";", 0, ""));
  printf "@[%a@]@." pp_print_text
    "Some text that is long enough to be folded.\nA second  paragraph.";
  let pp_sep ppf () = fprintf ppf ";@ " in
  printf "@[<1>[%a]@]@." (pp_print_list ~pp_sep pp_print_int) (List.init 20 Fun.id);
  printf "@[<2>[|%a|]@]@." (pp_print_array ~pp_sep pp_print_float) [| 1.; 2.5 |];
  printf "%a %a %a@."
    (pp_print_option ~none:(fun ppf () -> pp_print_string ppf "none") pp_print_bool) None
    (pp_print_result ~ok:pp_print_int ~error:pp_print_string) (Error "e")
    (pp_print_either ~left:pp_print_char ~right:pp_print_bytes) (Either.Left 'c')

let () =
  open_tbox ();
  List.iter (fun title -> set_tab (); print_string title) [ "name    "; "size  "; "kind" ];
  List.iter (fun cell -> print_tab (); print_string cell) [ "a"; "1"; "file"; "bcd"; "22"; "dir" ];
  close_tbox ();
  print_newline ();
  set_max_boxes 4;
  set_ellipsis_text "...";
  printf "@[1@[2@[3@[4@]@]@]@]@.";
  set_max_boxes max_int

let () =
  printf "@{<b>unmarked@}@.";
  set_tags true;
  printf "@{<b>bold @{<%s%d>nested@}@} @{<open>left@." "h" 1;
  set_formatter_stag_functions
    { (get_formatter_stag_functions ()) with
      print_open_stag = (fun _ -> print_string "(");
      print_close_stag = (fun _ -> print_string ")") };
  printf "@{<i>x@}@.";
  set_tags false

let () =
  let later = dprintf "@[<v>%d@,%s@]" 1 "two" in
  printf "%t|%t@." later later;
  print_string (asprintf "@[<v 1>%a@]" words 2);
  print_string (sprintf " %a@ %t" (fun () n -> string_of_int n) 3 (fun () -> "t"));
  kasprintf print_string " %5.1f" 2.25;
  ifprintf std_formatter "@[<%d>%a@]" 1 (fun _ _ -> assert false) ();
  fprintf str_formatter "@[%(%d@ %s%)@]" "<%d@,%s>" 1 "x";
  printf " %s@." (flush_str_formatter ());
  let buffer = make_symbolic_output_buffer () in
  fprintf (formatter_of_symbolic_output_buffer buffer) "@[<v 2>a@ @[b@ c@]@]@?";
  flush_symbolic_output_buffer buffer
  |> List.iter (function
       | Output_flush -> printf "flush@."
       | Output_newline -> printf "newline@ "
       | Output_string s -> printf "%S@ " s
       | Output_spaces n -> printf "spaces %d@ " n
       | Output_indent n -> printf "indent %d@ " n);
  (try ignore (asprintf "@[<x 1>") with Failure message -> printf "%s@." message);
  (try set_geometry ~max_indent:9 ~margin:3 with Invalid_argument message -> printf "%s@." message);
  printf "@[<v>flushed@ at exit"
