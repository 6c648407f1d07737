module rec Json = struct
  type t = Number of int | Object of t Fields.t | Memo of int Table.t
  let equal a b = a = b
  let hash = function Number n -> n | Object fields -> Fields.cardinal fields | Memo table -> Table.length table
end
and Fields = Map.Make (String)
and Table = Hashtbl.Make (Json)

let table = Table.create 4
let () = Table.add table (Object (Fields.singleton "a" (Json.Number 1))) 7
let () = Printf.printf "%d\n" (Table.find table (Object (Fields.singleton "a" (Json.Number 1))) + Json.hash (Memo table))
