module rec Even : sig val test : int -> bool end = struct
  let test n = n = 0 || Odd.test (n - 1)
end

and Odd : sig val test : int -> bool end = struct
  let test n = n <> 0 && Even.test (n - 1)
end

let () =
  let n, _ = Sum.parse (Lexer.read "2*(3+4)+1") in
  Printf.printf "%d is %s\n" n (if Even.test n then "even" else "odd")
