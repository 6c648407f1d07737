(* [let rec] ties knots in data as well as in functions. *)
let rec take n = function x :: rest when n > 0 -> string_of_int x ^ take (n - 1) rest | _ -> ""
let rec ping = 1 :: pong and pong = 2 :: 3 :: ping
let () = print_endline (take 7 ping)

type node = { label : string; next : node; visit : unit -> string }

let ring name =
  let rec first = { label = name; next = second; visit = (fun () -> describe second) }
  and second = { label = name ^ "'"; next = first; visit = (fun () -> describe first) }
  and describe node = node.label ^ suffix
  and suffix = String.make 2 '!' in
  first

let () = print_endline ((ring "a").visit () ^ (ring "b").next.next.next.visit ())

type stream = Cons of int * stream Lazy.t

let rec map f (Cons (x, rest)) = Cons (f x, lazy (map f (Lazy.force rest)))
let rec powers = Cons (1, lazy (map (( * ) 2) powers))
let rec nth (Cons (x, rest)) n = if n = 0 then x else nth (Lazy.force rest) (n - 1)
let () = Printf.printf "%d\n" (nth powers 10)

let rec counted =
  let calls = ref 0 in
  fun n -> incr calls; if n = 0 then !calls else counted (n - 1)

let rec cell = ref (fun n -> if n = 0 then 1 else n * !cell (n - 1))
let rec table = [| (fun () -> 1); (fun () -> 1 + table.(0) ()) |]
let rec indirect = let again n = if n = 0 then 7 else indirect (n - 1) in again
let () = Printf.printf "%d %d %d %d\n" (counted 4) (!cell 5) (table.(1) ()) (indirect 3)

module type COUNT = sig val down : int -> int end

let rec packed : (module COUNT) =
  (module struct
    let down n = if n = 0 then 0 else let (module Again) = packed in 1 + Again.down (n - 1)
  end : COUNT)

let () = let (module Count) = packed in Printf.printf "%d\n" (Count.down 6)
let rec selfish = lazy (Lazy.force selfish + 1)
let () = try print_int (Lazy.force selfish) with Lazy.Undefined -> print_endline "undefined"
