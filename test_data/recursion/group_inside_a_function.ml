let parity (type a) (even : a) (odd : a) =
  let module M = struct
    module rec Even = struct let test n = if n = 0 then even else Odd.test (n - 1) end
    and Odd = struct let test n = if n = 0 then odd else Even.test (n - 1) end
  end in
  M.Even.test

let () = Printf.printf "%s %d\n" (parity "even" "odd" 5) (parity 0 1 4)
