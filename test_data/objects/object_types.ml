(* Rows, aliases and coercions: each line is something that OCaml accepts too. *)
let area shape = shape#width * shape#height
let box = object method width = 3 method height = 4 method colour = "red" end
let door = object method height = 2 method width = 1 end
let () = Printf.printf "%d %d\n" (area box) (area door)

type sized = < width : int; height : int >
type coloured = < sized; colour : string >

let all = [ (box : coloured :> sized); door ]
let () = List.iter (fun it -> Printf.printf "%d " it#width) all

(* Two ways to write one infinite type. *)
type stream = < head : int; tail : 'a > as 'a
type pairs = < head : int; tail : < head : int; tail : pairs > >

let same (it : stream) : pairs = it
let rec from n : stream = object method head = n method tail = from (n + 1) end
let () = Printf.printf "%d\n" (same (from 1))#tail#tail#head

(* Arguments turn the direction of a coercion round. *)
let measure = (area : sized -> int :> coloured -> int)
let nested = (object method inner = box end :> < inner : sized >)
let () = Printf.printf "%d %d\n" (measure box) nested#inner#height
