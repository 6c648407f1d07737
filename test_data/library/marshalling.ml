type tree = Leaf | Fork of tree * int * tree | Label of string | Wide of int * int * int * int * int * int * int * int

let hex text = String.concat "" (List.map (fun c -> Printf.sprintf "%02x" (Char.code c)) (List.of_seq (String.to_seq text)))

(* Prints the bytes, or their digest, and whether they come back as the same value. *)
let show ?(flags = []) name value =
  let data = Marshal.to_string value flags in
  let shown = if String.length data <= 64 then hex data else Digest.to_hex (Digest.string data) in
  Printf.printf "%s: %s %b\n" name shown (Marshal.from_string data 0 = value)

let () =
  List.iter (show "int") [ 0; 63; 64; -1; 128; -32768; 32768; 1 lsl 30; min_int ];
  List.iter (fun n -> show "string" (String.make n 'x')) [ 0; 31; 32; 256 ];
  List.iter (fun n -> show "floats" (Array.init n float)) [ 0; 2; 300 ];
  show "boxed" (1.5, -1l, Int64.max_int);
  show "native" (2n, Nativeint.min_int);
  show "constructors" (Fork (Label "a", 1, Wide (1, 2, 3, 4, 5, 6, 7, 8)), Leaf, `Tag 1);
  show "long list" (List.init 100_000 Fun.id);
  let shared = List.init 300 string_of_int in
  show "shared" (shared, List.hd shared, shared);
  show "unshared" ~flags:[ No_sharing ] (shared, shared)

let () =
  let rec ring = 1 :: 2 :: ring in
  let copy : int list = Marshal.from_bytes (Marshal.to_bytes ring []) 0 in
  Printf.printf "still a ring: %b\n" (List.tl (List.tl copy) == copy)

let attempt work = try ignore (work ()) with Failure text | Invalid_argument text -> print_endline text

let () =
  attempt (fun () -> Marshal.to_string succ []);
  attempt (fun () -> Marshal.to_string stdin []);
  attempt (fun () -> Marshal.to_string max_int [ Compat_32 ]);
  attempt (fun () -> Marshal.to_buffer (Bytes.create 8) 0 8 "text" []);
  attempt (fun () -> Marshal.from_string (String.sub (Marshal.to_string "text" []) 0 22) 0)

let () =
  let path, out = Filename.open_temp_file ~mode:[ Open_binary ] "values" ".bin" in
  output_value out (Some "first");
  Marshal.to_channel out [| 2.5 |] [];
  close_out out;
  let source = open_in_bin path in
  let first : string option = input_value source in
  let second : float array = Marshal.from_channel source in
  Printf.printf "%s %g\n" (Option.get first) second.(0);
  (try input_value source with End_of_file -> print_endline "no more");
  close_in source;
  Sys.remove path
