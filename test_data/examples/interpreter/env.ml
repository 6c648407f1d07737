(* The innermost scope comes first. *)
type t = (string, Value.t ref) Hashtbl.t list

let child env = Hashtbl.create 8 :: env
let define env name value = Hashtbl.replace (List.hd env) name (ref value)

let of_list bindings =
  let env = child [] in
  List.iter (fun (name, value) -> define env name value) bindings;
  env

let find env ~line name =
  match List.find_map (fun scope -> Hashtbl.find_opt scope name) env with
  | Some variable -> variable
  | None -> Problem.at line "`%s` is not defined" name
