module type Parity = sig
  type t
  val zero : t
  val is_even : int -> bool
end

let answer =
  let rec is_odd n = n > 0 && Even.is_even (n - 1)
  and keep (x : Even.t) = x
  and (module Even : Parity) =
    (module struct
      type t = string
      let zero = "0"
      let is_even n = n = 0 || (n > 1 && is_odd (n - 1) && Even.is_even (n - 2))
    end)
  in
  ignore (keep Even.zero);
  (Even.is_even 10, is_odd 10)

let () = Printf.printf "%b %b\n" (fst answer) (snd answer)
