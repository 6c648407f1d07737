let () =
  let total = ref 0 in
  for i = 1 to 1_000_000 do
    let n, _, _ = (Marshal.from_string (Marshal.to_string (i, "name", [ 1; 2 ]) []) 0 : int * string * int list) in
    total := !total + n
  done;
  print_int !total
