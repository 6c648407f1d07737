(* Random commands, balanced or not, at random margins. Each line digests a hundred documents. *)
open Format

let command ppf =
  let small () = Random.int 6 - 1 in
  match Random.int 30 with
  | 0 -> pp_open_box ppf (small ())
  | 1 -> pp_open_hbox ppf ()
  | 2 -> pp_open_vbox ppf (small ())
  | 3 -> pp_open_hvbox ppf (small ())
  | 4 -> pp_open_hovbox ppf (small ())
  | 5 | 6 | 7 | 8 -> pp_close_box ppf ()
  | 9 | 10 | 11 -> pp_print_space ppf ()
  | 12 | 13 -> let width = Random.int 3 in pp_print_break ppf width (small ())
  | 14 -> pp_print_custom_break ppf ~fits:("<", 1, ">") ~breaks:(";;", small (), "|")
  | 15 -> if Random.bool () then pp_force_newline ppf () else pp_print_if_newline ppf ()
  | 16 -> if Random.bool () then pp_open_tbox ppf () else pp_close_tbox ppf ()
  | 17 -> pp_set_tab ppf ()
  | 18 -> let width = Random.int 3 in pp_print_tbreak ppf width (small ())
  | 19 -> if Random.bool () then pp_open_stag ppf (String_tag "t") else pp_close_stag ppf ()
  | 20 -> pp_print_as ppf (Random.int 9) "as"
  | 21 -> if Random.int 9 = 0 then pp_print_newline ppf ()
  | 22 -> pp_print_text ppf (String.init (Random.int 6) (fun _ -> "ab \n".[Random.int 4]))
  | _ -> pp_print_string ppf (String.make (Random.int 9) 'x')

let document buffer =
  let ppf = formatter_of_buffer buffer in
  pp_set_margin ppf (Random.int 50);
  if Random.bool () then pp_set_max_indent ppf (Random.int 40);
  if Random.int 5 = 0 then pp_set_max_boxes ppf (Random.int 7);
  pp_set_tags ppf (Random.bool ());
  for _ = 1 to 60 do command ppf done;
  pp_print_flush ppf ()

let () =
  for seed = 1 to 10 do
    Random.init seed;
    let buffer = Buffer.create 256 in
    for _ = 1 to 100 do document buffer done;
    print_endline (Digest.to_hex (Digest.string (Buffer.contents buffer)))
  done
