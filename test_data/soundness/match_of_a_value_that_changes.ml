(* What a row has tested is what it binds and takes apart, whatever runs in between. *)
[@@@warning "-8"]

type 'a cell = { mutable now : 'a }

let show = function None -> "none" | Some text -> text

(* An alias of `None` is an option of any type, so it must not be read again. *)
let () =
  let cell = { now = None } in
  match (cell, lazy (cell.now <- Some 1)) with
  | { now = (None | None) as found }, (lazy ()) when true -> print_endline (show found)

let () =
  let row = [| None |] in
  match (row, lazy (row.(0) <- Some 1)) with
  | [| (None | None) as found |], (lazy ()) when true -> print_endline (show found)

(* Here the or-pattern itself changes the field. *)
let () =
  let cell = { now = (None, lazy ()) } in
  cell.now <- (None, lazy (cell.now <- (Some 1, lazy ())));
  match cell with
  | { now = (None, (lazy ()) | None, _) as found } when true -> print_endline (show (fst found))

(* An existential belongs to the package that was read. *)
type _ ty = Int : int ty | Text : string ty
type any = Any : 'a ty * unit Lazy.t * 'a -> any

let () =
  let cell = { now = Any (Int, lazy (), 0) } in
  let change () = cell.now <- Any (Int, lazy (), 1) in
  cell.now <- Any (Text, lazy (change ()), "kept");
  (match cell with { now = Any (Text, (lazy ()), text) } -> print_endline text);
  cell.now <- Any (Text, lazy (), "guarded");
  match cell with
  | { now = Any (Text, _, text) } when change (); true -> print_endline text

(* A variable names what its field held when its turn came. *)
let () =
  let cell = { now = "first" } in
  (match (cell, lazy (cell.now <- "second"), cell) with
  | { now = before }, (lazy ()), { now = after } -> print_endline (before ^ " " ^ after));
  let local = ref "third" in
  match local with
  | { contents } when local := "fourth"; true -> print_endline contents

(* The first column is read once. *)
let () =
  let cell = { now = Some "text" } in
  match (cell, ()) with
  | { now = None }, _ -> print_endline "none"
  | _ when cell.now <- None; false -> ()
  | { now = Some text }, _ -> print_endline text

(* A later one may be read again, and then slip past cases that cover every value.
   OCaml 5.3 crashes here. *)
let () =
  let cell = { now = Some "text" } in
  try
    match (Sys.opaque_identity 1, cell) with
    | 0, _ -> ()
    | _, { now = None } -> print_endline "none"
    | _ when cell.now <- None; false -> ()
    | (1 | 2), { now = Some text } -> print_endline text
    | _, { now = Some _ } -> print_endline "some"
  with Match_failure _ -> print_endline "unmatched"
