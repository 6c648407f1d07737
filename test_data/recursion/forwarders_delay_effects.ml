module rec Early = struct
  let saved = Late.count
  let delayed = Late.delayed
  let () = print_endline "saved"
  let first = saved ()
end
and Late = struct
  let count = print_endline "making count"; let n = ref 0 in fun () -> incr n; !n
  let delayed = print_endline "making delayed"; lazy (count ())
end

let () = Printf.printf "%d %d\n" Early.first (Lazy.force Early.delayed)
