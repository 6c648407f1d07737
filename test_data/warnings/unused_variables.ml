let local x = let unused = x in x
let parameter used unused ~label = used
let case = function Some unused -> 1 | None as alias -> 0
let shadowed x = let x = 1 in x
let only_itself () = let rec spin n = turn n and turn n = spin n in ()
let half () = let rec used n = helper n and helper n = n and spare n = used n in used 0

let exempt _unused = let _also = 1 in ()
let index () = for i = 1 to 2 do () done
let either = function `A x | `B x -> x
let punned ~contents = { contents }
let operator x = let ( let* ) x f = f x in let* y = x in y
let[@warning "-27"] silenced unused = ()
