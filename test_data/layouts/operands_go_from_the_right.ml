(* Left to itself, ocamlopt would run some of these in another order. *)
let say text value = print_string text; value

let () =
  let n = ref 1 in
  let pair = ((n := 10; 0), !n) in
  let sum = !n + (n := 100; 0) in
  let applied = (say "f" (fun a b -> a - b)) (say "a" 3) (say "b" 1) in
  let element = (say "x" [| 4 |]).(say "i" 0) in
  for _ = say "<" 1 to say ">" 0 do () done;
  let total = ref 0. in
  for i = 1 to 4 do total := !total +. float i done;
  Printf.printf " %d %d %d %d %g\n" (snd pair) sum applied element !total
