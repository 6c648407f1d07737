let cell (type a) : a option ref = ref None
let () = cell := Some 1
let () = cell := Some "one" (* error *)

type any = { cell : 'a. 'a list ref }
let any = { cell = (fun (type a) -> (ref [] : a list ref)) } (* error *)

let rec pair = fun (type a) -> (fst pair + 1, 2) (* error *)

let empty (type a) : a list = []
let both = (1 :: empty, "one" :: empty)
let rec ones = fun (type a) -> 1 :: ones
