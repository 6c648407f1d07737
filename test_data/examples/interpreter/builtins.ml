(* The functions that every program starts with. *)

open Value

let misused ~line usage = Problem.at line "this function is used as %s" usage

let print ~line:_ values =
  print_endline (String.concat " " (List.map to_string values));
  Nil

let length ~line = function
  | [ List items ] -> Number (Dynarray.length items)
  | [ Text text ] -> Number (String.length text)
  | _ -> misused ~line "length(list) or length(text)"

let push ~line = function
  | [ List items; item ] ->
    Dynarray.add_last items item;
    Nil
  | _ -> misused ~line "push(list, item)"

let range ~line = function
  | [ Number low; Number high ] ->
    List (Dynarray.init (max 0 (high - low)) (fun n -> Number (low + n)))
  | _ -> misused ~line "range(low, high)"

let map ~line = function
  | [ List items; f ] ->
    of_list (List.map (fun item -> Eval.call ~line f [ item ]) (Dynarray.to_list items))
  | _ -> misused ~line "map(list, function)"

let filter ~line = function
  | [ List items; f ] ->
    let is_kept item = is_true (Eval.call ~line f [ item ]) in
    of_list (List.filter is_kept (Dynarray.to_list items))
  | _ -> misused ~line "filter(list, function)"

let globals =
  [ ("print", print); ("length", length); ("push", push); ("range", range) ]
  @ [ ("map", map); ("filter", filter) ]
  |> List.map (fun (name, run) -> (name, Builtin run))
  |> Env.of_list
