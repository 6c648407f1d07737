type t = { time : float; cells : (string * Formula.t) list }

let make ~time cells = { time; cells }
let time sheet = sheet.time

let value sheet name =
  Option.fold ~none:0 ~some:(Formula.value sheet) (List.assoc_opt name sheet.cells)
