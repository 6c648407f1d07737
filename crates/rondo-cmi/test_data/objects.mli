type closed = < width : int; area : float >
type wider = < closed; depth : int >
type empty = < >
type polymorphic = < map : 'a 'b. 'a -> 'b >
type sealed = private < size : int; .. >
val opened : (< size : int; .. > as 'o) -> 'o
val cyclic : (< copy : 'self > as 'self) -> unit
