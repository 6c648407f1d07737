(* Messages that are large, damaged, or hold what the header does not count. *)
open Bigarray

let through_a_file value =
  let path = Filename.temp_file "values" ".bin" in
  Out_channel.with_open_bin path (fun out -> output_binary_int out (-2); output_value out value; output_char out '!');
  let copy =
    In_channel.with_open_bin path (fun source ->
      let before = input_binary_int source in
      let copy = input_value source in
      let after = input_char source in
      Printf.printf "%d %c %b " before after (pos_in source = in_channel_length source);
      copy)
  in
  Sys.remove path;
  copy

let survives name value =
  let from_file = through_a_file value in
  let from_text = Marshal.from_string ("pad" ^ Marshal.to_string value []) 3 in
  Printf.printf "%s: %b %b\n" name (from_file = value) (from_text = value)

type chain = End | Link of chain * int

let () =
  survives "larger than a buffer" (String.make 200_000 'x', Array.init 5000 string_of_int);
  survives "deep on the left" (List.fold_left (fun rest i -> Link (rest, i)) End (List.init 3000 Fun.id));
  survives "short words" (Array1.init int c_layout 1000 (fun i -> -i), "between", Array1.init int c_layout 3 (( lsl ) 1_000_000_000_000));
  survives "floats" (Array2.init float32 fortran_layout 3 50 (fun i j -> float (i - j)));
  survives "only the name of an array" "_bigarr02\000"

let reading name text =
  let path = Filename.temp_file "values" ".bin" in
  Out_channel.with_open_bin path (fun out -> output_string out text);
  (try In_channel.with_open_bin path input_value with
   | Failure reason -> Printf.printf "%s: %s\n" name reason
   | End_of_file -> Printf.printf "%s: end of file\n" name);
  Sys.remove path

let () =
  let message = Marshal.to_string [ "one"; "two" ] [] in
  reading "empty" "";
  reading "part of a header" (String.sub message 0 9);
  reading "part of a value" (String.sub message 0 24);
  reading "no message" (String.make 40 'x')
