[@@@warning "-labels-omitted"]

let between ~low ~high value = low <= value && value <= high
let scale ?(by = 2) ~offset value = (by * value) + offset
let double ~value = 2 * value
let five_in = 5 |> between
let at_least = between ~low:1 @@ 3
let shifted = 10 |> scale
let unreachable, identity = if true then (0, fun x -> x) else ((raise @@ Exit), fun x -> x)
let rec ring = ref @@ fun () : unit -> !ring ()

let () =
  Printf.printf "%b %b %d %d %d %s\n" (five_in ~low:0 ~high:4) (at_least ~high:3) (shifted ~offset:1)
    (4 |> double) (identity unreachable) (identity "ok")
