(* First-class modules, a state monad of partial applications, and lazy sequences. *)
module type MONOID = sig
  type t

  val zero : t
  val add : t -> t -> t
end

let modulo n : (module MONOID with type t = int) =
  (module struct
    type t = int

    let zero = 0
    let add a b = (a + b) mod n
  end)

module Pair (A : MONOID) (B : MONOID) = struct
  type t = A.t * B.t

  let zero = (A.zero, B.zero)
  let add (a, b) (c, d) = (A.add a c, B.add b d)
end

let sum (type a) (module M : MONOID with type t = a) items = List.fold_left M.add M.zero items

let both n items =
  let module Both = Pair ((val modulo n)) ((val modulo (n + 1))) in
  sum (module Both) items

let return x state = (x, state)
let ( let* ) m f state = let x, state = m state in f x state
let tick step state = (state, state + step)
let rec count n = if n = 0 then return 0 else let* x = tick n in let* y = count (n - 1) in return (x lxor y)

type 'a stream = Next of 'a * 'a stream Lazy.t

let rec from n = Next (n, lazy (from (n + 1)))
let rec nth n (Next (x, rest)) = if n = 0 then x else nth (n - 1) (Lazy.force rest)

let () =
  let items = List.init 20 (fun i -> (i, i * i)) and total = ref 0 in
  for round = 1 to 30_000 do
    let squares = Seq.ints round |> Seq.map (fun n -> n * n) |> Seq.filter (fun n -> n land 1 = 0) in
    total := !total + fst (both (round + 1) items) + fst (count 30 round) + nth 20 (from round);
    total := !total + Seq.fold_left ( + ) 0 (Seq.take 10 squares)
  done;
  Printf.printf "%d\n" !total
