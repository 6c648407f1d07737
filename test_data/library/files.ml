let say = Printf.printf

let () =
  [ ""; "/"; "//"; "a"; "a/"; "/a"; "a//b.c/"; "./a.tar.gz"; "../.rc"; "a.b/c"; "..a"; "a."; "..";
    "x/..a.b" ]
  |> List.iter (fun path ->
       Filename.(say "%S: %S %S %S %S %b %b %S\n" path (dirname path) (basename path)
         (extension path) (remove_extension path)
         (is_relative path) (is_implicit path) (concat path "z")));
  say "%s\n" (Filename.quote_command "a b" ~stdin:"i" ~stdout:"o" ~stderr:"o" [ "it's" ])

let () =
  let dir = Filename.temp_dir "files" "" in
  let path = Filename.concat dir "data" and long = String.make 100_000 'x' in
  Out_channel.with_open_text path (fun out -> Printf.fprintf out "one\n\n%s\n12 last" long);
  In_channel.with_open_bin path (fun input ->
    List.iter (fun line -> say "%d " (String.length line)) (In_channel.input_lines input);
    say "%Ld %Ld %b\n" (In_channel.pos input) (In_channel.length input)
      (In_channel.input_char input = None);
    In_channel.seek input 1L;
    say "%S " (Option.get (In_channel.really_input_string input 2));
    say "%d\n" (String.length (In_channel.input_all input)));
  let source = Scanf.Scanning.open_in path in
  Scanf.bscanf source "%s %_s %d" (say "%s %d\n");
  Scanf.Scanning.close_in source;
  say "%s %s\n" (Digest.to_hex (Digest.file path)) Digest.BLAKE128.(to_hex (file path));
  Out_channel.with_open_bin path (fun out -> output_binary_int out (-2));
  Out_channel.with_open_gen [ Open_append; Open_wronly ] 0 path
    (fun out -> Out_channel.output_byte out 65);
  let input = open_in_bin path in
  say "%d " (input_binary_int input);
  say "%s\n" (input_line input);
  close_in input;
  (try ignore (input_char input) with Sys_error message -> say "%s\n" message);
  Sys.rename path (path ^ "2");
  Array.iter (say "%s\n") (Sys.readdir dir);
  Sys.remove (path ^ "2");
  (try ignore (open_in path) with Sys_error message -> say "%s\n" (Filename.basename message));
  Sys.rmdir dir;
  say "%b\n" (Sys.file_exists dir)
