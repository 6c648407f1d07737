let identity : 'a. 'a -> 'a = fun (x : 'a) : 'a -> x

let rec length : 'a. 'a list -> int = fun items -> count 0 items
and count total = function [] -> total | _ :: rest -> total + 1 + length rest

let rec left : 'a 'b. 'a * 'b -> 'a = fun (pair : 'a * 'b) -> fst pair
and right : 'a 'b. 'a * 'b -> 'b = fun (pair : 'a * 'b) -> snd pair

let local () =
  let rec wrap : 'a. 'a -> 'a list = fun x -> single x and single x = [ x ] in
  (wrap 1, single "one")

let () = Printf.printf "%d %d %s\n" (length [ "a" ] + count 0 [ 1 ]) (left (identity 1, ())) (right ((), "b"))
