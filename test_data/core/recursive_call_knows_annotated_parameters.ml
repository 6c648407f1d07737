type point = { x : int }
type other = { x : string }

let rec start () = show { x = 1 }
and show (p : point) = p.x
