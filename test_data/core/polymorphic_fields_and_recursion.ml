type mapper = { map : 'a. 'a list -> 'a list }
type 'a nested = Flat of 'a | Deeper of ('a * 'a) nested
let both { map } = (map [ 1 ], map [ "" ])
let reversed = both { map = List.rev }
let rec depth : 'a. 'a nested -> int = function Flat _ -> 0 | Deeper inner -> 1 + depth inner
type cell = { cell : 'a. 'a list ref }
type slot = { mutable run : 'a. 'a -> 'a }
let specific = { map = List.map succ } (* error *)
let from_outside f = { map = f } (* error *)
let expansive = { cell = ref [] } (* error *)
let assigned slot = slot.run <- succ (* error *)
let rec unannotated = function Flat _ -> 0 | Deeper inner -> 1 + unannotated inner (* error *)
let too_general : 'a. 'a -> 'a = fun x -> x + 1 (* error *)
let merged : 'a 'b. 'a -> 'b = fun x -> x (* error *)
