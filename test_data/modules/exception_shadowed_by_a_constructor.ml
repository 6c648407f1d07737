module Inner = struct
  exception Stop of int
  let stop () = raise (Stop 3)
  type signal = Stop | Go
end

module Outer : sig exception Stop of int val stop : unit -> 'a end = struct include Inner end

let () = try Outer.stop () with Outer.Stop n -> print_int n
