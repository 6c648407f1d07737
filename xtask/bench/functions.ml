(* Times the functions that OCaml has in C, each in a loop of its own. A line of the output has a name,
   a checksum and the seconds of processor time. Arguments choose the functions by their names. *)

let is_wanted name = Array.length Sys.argv = 1 || Array.mem name Sys.argv

let time name turns step =
  if is_wanted name then begin
    Gc.full_major ();
    let start = Sys.time () and sum = ref 0 in
    for turn = 1 to turns do sum := !sum + step turn done;
    Printf.printf "%s\t%d\t%f\n%!" name !sum (Sys.time () -. start)
  end

let letters length = String.init length (fun i -> Char.chr (97 + (i * 7 mod 26)))
let word = letters 12
let page = letters 4096

type tree = Leaf | Node of tree * string * float * tree

let rec tree depth =
  if depth = 0 then Leaf else Node (tree (depth - 1), string_of_int depth, float depth, tree (depth - 1))

let () =
  let short = Array.init 8 Fun.id and long = Array.init 2000 string_of_int in
  let target = Array.copy long and floats = Array.make 2000 1.5 in
  time "Array.make/short" 2_000_000 (fun i -> Array.length (Array.make 8 i));
  time "Array.make/long" 30_000 (fun i -> Array.length (Array.make 2000 i));
  time "Array.make/huge" 40 (fun i -> Array.length (Array.make 500_000 i));
  time "Array.create_float" 500_000 (fun _ -> Array.length (Array.create_float 200));
  time "Array.sub" 2_000_000 (fun _ -> Array.length (Array.sub short 1 6));
  time "Array.copy" 20_000 (fun _ -> Array.length (Array.copy long));
  time "Array.append" 2_000_000 (fun _ -> Array.length (Array.append short short));
  time "Array.concat" 1_000_000 (fun _ -> Array.length (Array.concat [ short; short; short ]));
  time "Array.blit" 20_000 (fun i -> Array.blit long (i land 7) target 0 1990; 0);
  time "Array.blit/floats" 300_000 (fun i -> Array.blit floats (i land 7) floats 0 1990; 0);
  time "Array.fill" 30_000 (fun i -> Array.fill target 0 2000 long.(i land 7); 0);
  time "Array.fill/floats" 100_000 (fun i -> Array.fill floats 0 2000 (float i); 0)

let () =
  let buffer = Bytes.create 4096 and other = letters 4096 and twin = letters 12 in
  time "Bytes.create/short" 3_000_000 (fun _ -> Bytes.length (Bytes.create 20));
  time "Bytes.create/long" 300_000 (fun _ -> Bytes.length (Bytes.create 2000));
  time "Bytes.copy" 100_000 (fun _ -> Bytes.length (Bytes.copy buffer));
  time "Bytes.create/huge" 3000 (fun _ -> Bytes.length (Bytes.create 100_000));
  time "Bytes.blit/short" 2_000_000 (fun i -> Bytes.blit_string word 0 buffer (i land 63) 12; 0);
  time "Bytes.blit/long" 700_000 (fun _ -> Bytes.blit_string page 0 buffer 0 4096; 0);
  time "Bytes.fill" 700_000 (fun _ -> Bytes.fill buffer 0 4096 'x'; 0);
  time "Bytes.get_int64_be" 2_000_000 (fun i -> Int64.to_int (Bytes.get_int64_be buffer (i land 63)));
  time "String.equal" 200_000 (fun _ -> Bool.to_int (String.equal page other));
  time "String.compare/short" 3_000_000 (fun _ -> String.compare word twin);
  time "String.compare/long" 500_000 (fun _ -> String.compare page other)

let () =
  let one = tree 8 and other = tree 8 and list = List.init 500 Fun.id and twin = List.init 500 Fun.id in
  time "compare/pair" 2_000_000 (fun i -> compare (i, word) (i, word));
  time "compare/list" 20_000 (fun _ -> compare list twin);
  time "(=)/tree" 8000 (fun _ -> Bool.to_int (one = other));
  time "Hashtbl.hash/int" 3_000_000 (fun i -> Hashtbl.hash i);
  time "Hashtbl.hash/word" 2_000_000 (fun _ -> Hashtbl.hash word);
  time "Hashtbl.hash/page" 40_000 (fun _ -> Hashtbl.hash page);
  time "Hashtbl.hash/tree" 400_000 (fun _ -> Hashtbl.hash one);
  time "Digest.string/word" 300_000 (fun _ -> Char.code (Digest.string word).[0]);
  time "Digest.string/page" 8000 (fun _ -> Char.code (Digest.string page).[0]);
  time "Digest.BLAKE256.string/word" 150_000 (fun _ -> Char.code (Digest.BLAKE256.string word).[0]);
  time "Digest.BLAKE256.string/page" 8000 (fun _ -> Char.code (Digest.BLAKE256.string page).[0])

let () =
  time "string_of_int" 700_000 (fun i -> String.length (string_of_int i));
  time "Int64.to_string" 500_000 (fun i -> String.length (Int64.to_string (Int64.of_int i)));
  time "sprintf/%08x" 300_000 (fun i -> String.length (Printf.sprintf "%08x" i));
  time "sprintf/%h" 300_000 (fun i -> String.length (Printf.sprintf "%h" (float i /. 7.)));
  time "string_of_float" 150_000 (fun i -> String.length (string_of_float (float i /. 7.)));
  time "int_of_string" 2_000_000 (fun _ -> int_of_string "123456789");
  time "Int64.of_string" 2_000_000 (fun _ -> Int64.to_int (Int64.of_string "0x12345678"));
  time "float_of_string" 600_000 (fun _ -> truncate (float_of_string "12345.678e2"));
  time "Int64.mul" 2_000_000 (fun i -> Int64.(to_int (shift_right (mul (of_int i) 0x9E3779B97F4A7C15L) 50)));
  time "Int64.compare" 2_000_000 (fun i -> Int64.compare (Int64.of_int i) 1000L);
  time "Int64.bits_of_float" 2_000_000 (fun i -> Int64.to_int (Int64.bits_of_float (float i)) land 1);
  time "sin" 1_500_000 (fun i -> truncate (9. *. sin (float i)));
  time "floor" 2_000_000 (fun i -> truncate (floor (float i /. 3.)));
  time "Float.round" 2_000_000 (fun i -> truncate (Float.round (float i /. 3.)));
  time "( ** )" 1_000_000 (fun i -> truncate (float i ** 0.3));
  time "mod_float" 1_000_000 (fun i -> truncate (mod_float (float i) 7.5));
  time "frexp" 2_000_000 (fun i -> snd (frexp (float i)));
  time "modf" 2_000_000 (fun i -> truncate (snd (modf (float i))));
  Random.init 1;
  time "Random.int" 1_000_000 (fun _ -> Random.int 100)

let () =
  let small = (1, word, [ 1; 2 ]) and large = tree 14 and floats = Array.init 10_000 float in
  let write name turns value flags =
    time ("Marshal.to_string/" ^ name) turns (fun _ -> String.length (Marshal.to_string value flags))
  and read name turns value =
    let text = Marshal.to_string value [] in
    time ("Marshal.from_string/" ^ name) turns (fun _ -> Obj.size (Marshal.from_string text 0))
  in
  write "small" 400_000 small [];
  write "tree" 20 large [];
  write "unshared" 100 large [ No_sharing ];
  write "floats" 5000 floats [];
  read "small" 800_000 small;
  read "tree" 80 large;
  read "floats" 5000 floats

let () =
  let path = Filename.temp_file "functions" "" and line = letters 60 ^ "\n" and block = Bytes.create 4096 in
  let writing name turns step =
    Out_channel.with_open_bin Filename.null (fun out -> time name turns (fun i -> step out i; 0))
  and reading name turns step =
    In_channel.with_open_bin path (fun source ->
      time name turns (fun _ -> try step source with End_of_file -> seek_in source 0; 0))
  in
  writing "output_char" 2_000_000 (fun out _ -> output_char out 'x');
  writing "output_string" 1_500_000 (fun out _ -> output_string out line);
  writing "output_binary_int" 1_500_000 output_binary_int;
  writing "output_value" 300_000 (fun out i -> output_value out (i, word));
  writing "flush" 200_000 (fun out _ -> output_char out 'x'; flush out);
  Out_channel.with_open_bin path (fun out -> for _ = 1 to 4096 do output_string out line done);
  reading "input_char" 2_000_000 (fun source -> Char.code (input_char source));
  reading "input_line" 400_000 (fun source -> String.length (input_line source));
  reading "input_binary_int" 1_500_000 input_binary_int;
  reading "really_input" 100_000 (fun source -> really_input source block 0 4096; 0);
  reading "pos_in" 2_000_000 pos_in;
  time "Digest.file" 100 (fun _ -> Char.code (Digest.file path).[0]);
  time "Digest.BLAKE256.file" 100 (fun _ -> Char.code (Digest.BLAKE256.file path).[0]);
  time "open_in" 10_000 (fun _ -> In_channel.with_open_bin path input_byte);
  time "Sys.file_exists" 50_000 (fun _ -> Bool.to_int (Sys.file_exists path));
  Out_channel.with_open_bin path (fun out -> for i = 1 to 4096 do output_value out (i, word) done);
  reading "input_value" 400_000 (fun source -> fst (input_value source : int * string));
  Sys.remove path

let () =
  let open Bigarray in
  let row = Array1.init float64 c_layout 1000 float and copy = Array1.init float64 c_layout 1000 float in
  let grid = Array2.init int32 c_layout 32 32 (fun _ _ -> 1l) in
  time "Bigarray.Array1.create" 200_000 (fun _ -> Array1.dim (Array1.create float64 c_layout 100));
  time "Bigarray.Array1.get" 2_000_000 (fun i -> truncate row.{i land 511});
  time "Bigarray.Array2.set" 2_000_000 (fun i -> grid.{i land 31, 3} <- 2l; 0);
  time "Bigarray.Array1.sub" 500_000 (fun i -> Array1.dim (Array1.sub row (i land 7) 100));
  time "Bigarray.Array1.blit" 400_000 (fun _ -> Array1.blit row copy; 0);
  time "compare/bigarray" 40_000 (fun _ -> compare row copy);
  time "Bigarray.Array1.fill" 200_000 (fun _ -> Array1.fill copy 2.; 0)

let () =
  let cell = Atomic.make 0 and weak = Weak.create 64 and lock = Mutex.create () and large = tree 10 in
  let keyed = Ephemeron.K1.make word 1 in
  time "Atomic.fetch_and_add" 3_000_000 (fun _ -> Atomic.fetch_and_add cell 1);
  time "Atomic.compare_and_set" 3_000_000 (fun i -> Bool.to_int (Atomic.compare_and_set cell i 0));
  time "Mutex.lock" 1_500_000 (fun _ -> Mutex.lock lock; Mutex.unlock lock; 0);
  time "Lazy.force" 1_500_000 (fun i -> Lazy.force (lazy (i + 1)));
  time "Weak.create" 300_000 (fun _ -> Weak.length (Weak.create 8));
  time "Weak.set" 1_500_000 (fun i -> Weak.set weak (i land 63) (Some word); 0);
  time "Weak.get" 1_500_000 (fun i -> Bool.to_int (Option.is_some (Weak.get weak (i land 63))));
  time "Ephemeron.K1.query" 1_000_000 (fun _ -> Option.get (Ephemeron.K1.query keyed word));
  time "Obj.dup" 2_000_000 (fun _ -> Obj.size (Obj.dup (Obj.repr large)));
  time "Obj.tag" 3_000_000 (fun _ -> Obj.tag (Obj.repr large));
  time "Obj.reachable_words" 800 (fun _ -> Bool.to_int (Obj.reachable_words (Obj.repr large) > 0));
  time "Gc.finalise" 300_000 (fun i -> Gc.finalise ignore (ref i); 0);
  time "Gc.minor" 50_000 (fun _ -> Gc.minor (); 0);
  time "Gc.full_major" 200 (fun _ -> Gc.full_major (); 0)
