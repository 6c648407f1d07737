module rec Use = struct
  let area (r : Shape.rect) = r.width * r.height
  let name shape = match (shape : Shape.t) with Rect r -> string_of_int (area r) | Dot -> "dot"
  let sample () = Shape.describe (Rect { width = 2; height = 3 })
end
and Shape = struct
  type rect = { width : int; height : int }
  type t = Rect of rect | Dot
  let describe (shape : t) = "shape " ^ Use.name shape
end

let () = print_endline (Use.sample ())
