type item = { name : string; price : int; tags : string list }
type order = Single of item * int | Bundle of order list | Discount of int * order

let rec cost = function
  | Single ({ price; _ }, count) -> price * count
  | Bundle orders -> List.fold_left (fun sum order -> sum + cost order) 0 orders
  | Discount (percent, order) -> cost order * (100 - percent) / 100

let rec items order acc =
  match order with
  | Single (item, _) -> item :: acc
  | Bundle orders -> List.fold_right items orders acc
  | Discount (_, order) -> items order acc

let tagged tag order = List.filter (fun item -> List.mem tag item.tags) (items order [])

let receipt order =
  items order []
  |> List.sort (fun a b -> String.compare a.name b.name)
  |> List.map (fun item -> Printf.sprintf "%-12s %5d" item.name item.price)
  |> String.concat "\n"

let index orders =
  let table = Hashtbl.create 16 in
  let note item = Hashtbl.replace table item.name item in
  List.iter (fun order -> List.iter note (items order [])) orders;
  fun name -> Option.map (fun item -> item.price) (Hashtbl.find_opt table name)

let total () =
  let pen = { name = "pen $i"; price = $j; tags = [ "office" ] } in
  cost (Discount ((* int *) 0, Bundle [ Single (pen, 2); Single ({ pen with price = 3 }, 1) ]))
