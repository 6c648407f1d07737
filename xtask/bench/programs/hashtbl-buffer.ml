(* Writes a text, counts its words and their pairs, and writes a report. *)
let text =
  let out = Buffer.create 16 and seed = ref 1 in
  for _ = 1 to 200_000 do
    seed := ((!seed * 1103515245) + 12345) land 0x3FFFFFFF;
    for letter = 0 to 1 + ((!seed lsr 27) land 3) do
      Buffer.add_char out (Char.chr (Char.code 'a' + ((!seed lsr (8 + (3 * letter))) land 7)))
    done;
    Buffer.add_char out ' '
  done;
  Buffer.contents out

let bump table key =
  match Hashtbl.find_opt table key with
  | Some count -> Hashtbl.replace table key (count + 1)
  | None -> Hashtbl.add table key 1

let () =
  let words = Hashtbl.create 16 and pairs = Hashtbl.create 16 in
  let count previous word =
    bump words word;
    bump pairs (previous, String.length word);
    Hashtbl.hash word land 1023
  in
  let all = String.split_on_char ' ' text in
  for _ = 1 to 3 do
    ignore (List.fold_left count 0 all)
  done;
  let report = Buffer.create 16 in
  Hashtbl.iter (fun word count -> Printf.bprintf report "%s=%d\n" word count) words;
  Printf.printf "%d %d %d\n" (Hashtbl.length words) (Hashtbl.length pairs) (Buffer.length report)
