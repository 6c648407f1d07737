let attempts = ref 0
module rec Careful = struct
  let first = try Fragile.value with Exit -> -1
  let second = try Fragile.value with Exit -> -2
  let () = Printf.printf "%d %d after %d\n" first second !attempts
end
and Fragile = struct let value : int = incr attempts; raise Exit end
