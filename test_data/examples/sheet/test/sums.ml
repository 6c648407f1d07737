open Spreadsheet

let sheet = Sheet.make ~time:0. [ ("A1", Formula.parse "year + 30"); ("A2", Formula.parse "A1 + A1 + B7") ]
let () = assert (Sheet.value sheet "A2" = 4000)
