module Colour = struct type t = Red type named = { name : string } let mix = 0 end
module type SHAPE = sig end

let size l = list.length l (* error *)
let fact n = if n = 0 then 1 else n * fact (n - 1) (* error *)
let both () = let a = 1 and b = a in b (* error *)
let even n = n = 0 || odd (n - 1) (* error *)
let odd n = n <> 0 && even (n - 1)
let red = Red (* error *)
let name_of it = it.name (* error *)
let mapped = map succ [ 1 ] (* error *)
let yes = True (* error *)
let maybe = some 1 (* error *)
let rest n = n % 2 (* error *)
let give x = return x (* error *)
let inner = let hidden = 1 in hidden
let outer = hiden (* error *)
let nothing = Map.empty (* error *)
let text = String (* error *)

module Square = SHAPE (* error *)
module Paint : Colour = Colour (* error *)
module Early = struct let x = Late.y (* error *) end
module Late = struct let y = 1 let z = Late.y (* error *) end
