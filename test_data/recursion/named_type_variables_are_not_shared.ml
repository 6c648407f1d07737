module rec A = struct let f (x : 'a) : 'a = ignore (B.g "text"); x + 1 end
and B = struct let g (y : 'a) : 'a = y end

let () = Printf.printf "%d %b\n" (A.f 1) (B.g true)
