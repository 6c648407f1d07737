let compose f g x = f (g x)
let labelled ~name ?(times = 1) ?extra () = (name ^ "", times, extra)
let nested (pair : (int * int) * (int -> int)) = [ pair ]
let open_row = function `A n -> n | `B -> 0
let shared_row = function `A -> `B | other -> other
let bounded (x : [< `A | `B of int > `A ]) = x
let rec depth = function `Leaf -> 0 | `Node inner -> 1 + depth inner
let conjunction x = (function `A n -> n + 1) x + (function `A s -> String.length s) x
let format () = format_of_string "%d%s"
let table : (string, int ref) Hashtbl.t = Hashtbl.create 1
let suspended = lazy (Ok 1 : (int, unit) result)
let ( *! ) = ( * )
let ( mod ) a _ = a
let ( let* ) = Option.bind
let ( .%()<- ) = Array.set
let \#type ~\#val = `\#and \#val
let unpack (type a) (module M : Set.OrderedType with type t = a) = M.compare

external same : 'a -> 'a = "%identity"
