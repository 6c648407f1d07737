let attempt name f =
  Printf.printf "%s: %s\n" name
    (try f () with Sys_error reason | Invalid_argument reason -> "refused, " ^ String.escaped reason)

let doing name f = attempt name (fun () -> f (); "done")
let number name f = attempt name (fun () -> string_of_int (f ()))
let file = Filename.temp_file "channel" ""
let put text = Out_channel.with_open_bin file (fun channel -> output_string channel text)
let contents () = In_channel.with_open_bin file In_channel.input_all

(* The flags of opening *)
let () =
  List.iter
    (fun flags ->
      put "kept";
      let channel = open_out_gen flags 0o600 file in
      output_string channel "X";
      doing "flush" (fun () -> flush channel);
      doing "close" (fun () -> close_out channel);
      Printf.printf "left %S\n" (contents ()))
    [ []; [ Open_creat ]; [ Open_rdonly; Open_trunc ]; [ Open_rdonly; Open_wronly ];
      [ Open_append ]; [ Open_append; Open_trunc ]; [ Open_wronly; Open_excl; Open_nonblock ] ];
  put "kept";
  attempt "create to read" (fun () -> In_channel.with_open_gen [ Open_creat ] 0 file input_line);
  attempt "read a writer" (fun () -> In_channel.with_open_gen [ Open_wronly ] 0 file input_line)

(* A closed channel stays closed when others take its place *)
let () =
  let writer = open_out file in
  output_string writer "first";
  close_out writer;
  let reader = open_in file in
  ignore (input_char reader);
  close_in reader;
  let later = open_out file and other = open_in file in
  doing "write" (fun () -> output_string writer "stale");
  doing "write a byte" (fun () -> output_char writer 's');
  doing "write nothing" (fun () -> output_string writer "");
  doing "flush" (fun () -> flush writer);
  doing "unbuffer" (fun () -> Out_channel.set_buffered writer false);
  doing "close again" (fun () -> close_out writer; close_in reader);
  number "read" (fun () -> input_byte reader);
  number "position" (fun () -> pos_in reader);
  number "length" (fun () -> in_channel_length reader);
  doing "seek" (fun () -> seek_in reader 0);
  Printf.printf "same: %b %b\n" (writer = later) (later = later);
  output_string later "second";
  number "length before a flush" (fun () -> out_channel_length later);
  close_out later;
  attempt "later" (fun () -> input_line other);
  close_in other

(* Seeking *)
let () =
  put "abcdef";
  let reader = open_in file in
  ignore (input_char reader);
  put "ABCDEF";
  doing "before the start" (fun () -> seek_in reader (-1));
  doing "far before the start" (fun () -> LargeFile.seek_in reader Int64.min_int);
  attempt "within the buffer" (fun () -> seek_in reader 2; input_line reader);
  attempt "outside it" (fun () -> seek_in reader 0; input_line reader);
  close_in reader

(* The newest channel is flushed first *)
let () =
  put "";
  let appending text =
    let channel = open_out_gen [ Open_append ] 0 file in
    output_string channel text;
    channel
  in
  let channels = List.map appending [ "1"; "2"; "3" ] in
  flush_all ();
  List.iter close_out channels;
  print_endline (contents ());
  Sys.remove file

(* Names with a null byte *)
let () =
  doing "open" (fun () -> ignore (open_in "a\000b"));
  doing "rename" (fun () -> Sys.rename "a" "b\000");
  doing "remove" (fun () -> Sys.remove "\000");
  number "command" (fun () -> Sys.command "true\000")
