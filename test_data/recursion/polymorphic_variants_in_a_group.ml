module rec Atom : sig type t = [ `Int of int | `Quote of Term.t ] val size : t -> int end = struct
  type t = [ `Int of int | `Quote of Term.t ]
  let size = function `Int _ -> 1 | `Quote term -> Term.size term
end
and Term : sig type t = [ Atom.t | `Pair of t * t ] val size : t -> int end = struct
  type t = [ Atom.t | `Pair of t * t ]
  let size = function #Atom.t as atom -> Atom.size atom | `Pair (a, b) -> Term.size a + Term.size b
end

module rec Colour : sig type t val red : t val name : t -> string end = struct
  type t = [ `Red | `Green ]
  let red = `Red
  let name (colour : Colour.t) =
    match (colour :> [ `Red | `Green | `Blue ]) with `Red -> "red" | `Green | `Blue -> "other"
end

module rec Even = struct let test = function `Zero -> true | `Next n -> Odd.test n end
and Odd = struct let test = function `Zero -> false | `Next n -> Even.test n end

let () =
  Printf.printf "%d %s %b\n" (Term.size (`Pair (`Int 1, `Quote (`Int 2)))) (Colour.name Colour.red)
    (Even.test (`Next (`Next `Zero)))
