val compose : ('a -> 'b) -> ('c -> 'a) -> 'c -> 'b
val labelled :
  name:string -> ?times:int -> ?extra:'a -> unit -> string * int * 'a option
val nested : (int * int) * (int -> int) -> ((int * int) * (int -> int)) list
val open_row : [< `A of int | `B ] -> int
val shared_row : ([> `A | `B ] as 'a) -> 'a
val bounded : ([< `A | `B of int > `A ] as 'a) -> 'a
val depth : ([< `Leaf | `Node of 'a ] as 'a) -> int
val conjunction : [< `A of string & int ] -> int
val format : unit -> (int -> string -> 'a, 'b, 'c, 'd, 'd, 'a) format6
val table : (string, int ref) Hashtbl.t
val suspended : (int, unit) result lazy_t
val ( *! ) : int -> int -> int
val ( mod ) : 'a -> 'b -> 'a
val ( let* ) : 'a option -> ('a -> 'b option) -> 'b option
val ( .%()<- ) : 'a array -> int -> 'a -> unit
val \#type : \#val:'a -> [> `\#and of 'a ]
val unpack : (module Set.OrderedType with type t = 'a) -> 'a -> 'a -> int
external same : 'a -> 'a = "%identity"
