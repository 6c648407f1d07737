(* Keys come and go in maps and sets of a steady size. *)
module Ints = Set.Make (Int)
module Names = Map.Make (String)

let next seed = ((seed * 1103515245) + 12345) land 0x3FFFFFFF
let names = Array.init 2000 (fun index -> "key" ^ string_of_int (index * 7919))

let rec churn count seed set map =
  if count = 0 then (set, map)
  else
    let key = (seed lsr 8) mod 10_000 in
    let name = names.(key mod Array.length names) in
    if Ints.mem key set then churn (count - 1) (next seed) (Ints.remove key set) (Names.remove name map)
    else
      let bump = function None -> Some 1 | Some n -> Some (n + 1) in
      churn (count - 1) (next seed) (Ints.add key set) (Names.update name bump map)

let () =
  for round = 1 to 5 do
    let set, map = churn 50_000 round Ints.empty Names.empty in
    let even = Ints.filter (fun key -> key land 1 = 0) set in
    let shifted = Ints.map (fun key -> key + 2) even in
    Printf.printf "%d %d %d\n"
      (Ints.cardinal (Ints.union shifted (Ints.diff set even)))
      (Ints.cardinal (Ints.inter shifted set))
      (Names.fold (fun _ count sum -> sum + count) map 0)
  done
