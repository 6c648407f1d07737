val size : int [@@deprecated "use `length`"]
val length : int
val peek : int [@@alert risky "it may be stale"]
type shape = Round | Square [@deprecated]
type box = { width : int [@deprecated]; mutable depth : int [@deprecated_mutable] }
type[@deprecated] count = int
module type Sized = sig val size : int [@@deprecated] end
