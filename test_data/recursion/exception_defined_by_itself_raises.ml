module rec A : sig exception E of int end = struct exception E = B.E end
and B : sig exception E of int end = struct exception E = A.E end

let () = print_endline (try raise (A.E 1) with B.E n -> string_of_int n)
