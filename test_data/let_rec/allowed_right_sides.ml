type node = { id : int; next : node }
type chain = Chain of chain list [@@unboxed]
type cell = Cell of cell array
module type S = sig val depth : int -> int end
let labelled ~count ~again = if count = 0 then "done" else again () ~count:(count - 1)

let rec ring = { id = 1; next = other } and other = { id = 2; next = ring }
let rec chain = Chain [ chain ]
let rec cell = Cell cells and cells = [| cell |]
let rec counted = let calls = ref 0 in fun n -> incr calls; if n = 0 then !calls else counted (n - 1)
let rec knot = ref (fun n -> if n = 0 then 1 else n * !knot (n - 1))
let rec stream = lazy (`Cons (7, stream))
let rec through_a_name = let items = 3 :: through_a_name in items
let rec independent = List.length [ 1; 2 ] and user = fun () -> independent
let rec partial = labelled ~again:(fun () -> partial)
let rec packed =
  (module struct
    let depth n = let module M = (val packed : S) in if n = 0 then 0 else 1 + M.depth (n - 1)
  end : S)

let () =
  let (Chain links), Cell inner, (lazy (`Cons (head, _))) = (chain, cell, stream) in
  let module M = (val packed) in
  Printf.printf "%d %d %b %d %d\n" ring.next.next.id (List.length links) (inner == cells) (counted 2) (!knot 4);
  Printf.printf "%d %d %d %s %d\n" head (List.nth through_a_name 5) (user ()) (partial ~count:2) (M.depth 3)
