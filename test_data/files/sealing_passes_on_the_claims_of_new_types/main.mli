val count : unit -> int
