type 'a event = Tick of { at : int } | Data of 'a

let forget : string event -> int event = function
  | Tick { at = _ } as tick -> tick
  | Data text -> Data (String.length text)

let keep : string event -> int event = function
  | Tick _ as tick -> tick
  | Data _ as data -> data (* error *)
