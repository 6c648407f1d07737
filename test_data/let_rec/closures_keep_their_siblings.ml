module type Countdown = sig val run : int -> int end

let rec package : (module Countdown) =
  let module Body = struct
    let run n = if n = 0 then 0 else let module Self = (val package) in 2 + Self.run (n - 1)
  end in
  (module struct include Body end)

let rec greet : string -> string = let short = (decorate : string -> string) in short
and decorate ?(mark = "!") text = text ^ mark

module Countdown = (val package)

let () = Printf.printf "%d %s\n" (Countdown.run 3) (greet "hi")
