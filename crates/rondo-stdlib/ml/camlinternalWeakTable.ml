module E = Obj.Ephemeron

type entry = E.t
type t = { mutable chains : (int * entry) list array; mutable count : int; first_width : int }

let entry keys =
  let entry = E.create (List.length keys) in
  List.iteri (E.set_key entry) keys;
  entry

let keys entry =
  let rec gather i later =
    if i < 0 then Some later
    else match E.get_key entry i with Some key -> gather (i - 1) (key :: later) | None -> None
  in
  gather (E.length entry - 1) []

let create size =
  let rec fit width = if width >= size || width >= 1 lsl 53 then width else fit (2 * width) in
  { chains = Array.make (fit 16) []; count = 0; first_width = fit 16 }

let width table = Array.length table.chains
let empty_to width table = table.chains <- Array.make width []; table.count <- 0
let clear table = empty_to (width table) table
let reset table = empty_to table.first_width table
let copy table = { table with chains = Array.copy table.chains }
let index table hash = hash land (width table - 1)
let length table = table.count
let chain_lengths table = Array.map List.length table.chains

let push table ((hash, _) as binding) =
  table.chains.(index table hash) <- binding :: table.chains.(index table hash);
  table.count <- table.count + 1

let keep_live width table =
  let chains = table.chains in
  let keep ((_, entry) as binding) = if Option.is_some (keys entry) then push table binding in
  empty_to width table;
  Array.iter (fun chain -> List.iter keep (List.rev chain)) chains

let clean table = keep_live (width table) table

let add table ~hash entry =
  push table (hash, entry);
  if table.count > 2 * width table then begin
    clean table;
    if table.count > width table then keep_live (2 * width table) table
  end

let find_all table ~hash f =
  let visit (known, entry) = if known = hash then Option.bind (keys entry) (f entry) else None in
  List.filter_map visit table.chains.(index table hash)

let remove table ~hash test =
  match find_all table ~hash (fun entry keys -> if test keys then Some entry else None) with
  | [] -> ()
  | newest :: _ ->
    let i = index table hash in
    table.chains.(i) <- List.filter (fun (_, entry) -> entry != newest) table.chains.(i);
    table.count <- table.count - 1

let fold f table first =
  let visit acc (_, entry) = match keys entry with Some keys -> f keys acc | None -> acc in
  Array.fold_left (List.fold_left visit) first table.chains
