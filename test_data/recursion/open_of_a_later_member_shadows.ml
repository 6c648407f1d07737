let x = "outer"
type t = string
module rec A = struct
  open B
  let y : t = x + 1
end
and B = struct include C end
and C = struct type t = int let x = 1 end

let () = Printf.printf "%s %d\n" (x : t) A.y
