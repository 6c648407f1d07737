exception Stop
exception Failed of string * int
exception Detailed of { reason : string }
type 'a event = ..
type 'a event += Tick | Data of 'a
type _ event += private Sized : int -> int event
