type 'a unknown
type (+'a, -'b, !'c) declared
type 'a unused = int
type 'a source = unit -> 'a
type 'a sink = 'a -> unit
type 'a later = ('a -> unit) -> unit
type 'a cell = { mutable contents : 'a }
