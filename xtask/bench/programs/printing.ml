(* Tables through Printf, and terms through Format's boxes. *)
type term = Atom of int | Call of string * term list

let rec term depth =
  if depth = 0 then Atom 42 else Call ("f" ^ string_of_int depth, List.init 3 (fun _ -> term (depth - 1)))

let rec print out = function
  | Atom n -> Format.fprintf out "%d" n
  | Call (name, args) ->
      let comma out () = Format.fprintf out ",@ " in
      Format.fprintf out "@[<hov 2>%s(@,%a)@]" name (Format.pp_print_list ~pp_sep:comma print) args

let () =
  let table = Buffer.create 16 and total = ref 0 in
  for row = 1 to 60_000 do
    Printf.bprintf table "%6d | %-8s | %04x | %.2f%%\n" row "name" (row land 0xFFF) (float row /. 7.);
    total := !total + String.length (Printf.sprintf "%s:%d:%c" "file.ml" row 'x')
  done;
  for _ = 1 to 8 do
    total := !total + Hashtbl.hash (Format.asprintf "%a@." print (term 8))
  done;
  Printf.printf "%d %d\n" (Buffer.length table) !total
