(* A reference that is kept in a register behaves like one in the heap. *)
let read_before_write () = let r = ref 1 in (r := 10; 100) + !r
let write_before_read () = let r = ref 1 in !r + (r := 10; 100)
let snapshot () = let r = ref 1 in let before = !r in incr r; (before * 10) + !r
let swap () = let a = ref 1 and b = ref 2 in let t = !a in a := !b; b := t; (!a * 10) + !b

let across_a_handler () =
  let r = ref 0 in
  (try r := 1; ignore (List.hd []); r := 2 with Failure _ -> r := !r + 10);
  !r

let captured () = let r = ref 0 in List.iter (fun n -> r := !r + n) [ 1; 2; 3 ]; !r
let renamed () = let r = ref 0 in let s = r in s := 5; !r
let bump r = r := !r + 1
let inlined () = let r = ref 0 in bump r; bump r; !r
let pair a b = (a * 10) + b
let as_arguments () = let r = ref 1 in pair !r (incr r; !r)
let matched () = let r = ref (Some 1) in match !r with Some n -> r := None; n | None -> 0

let fresh_each_turn () =
  let closures = ref [] in
  for i = 1 to 3 do
    let r = ref i in
    closures := (fun () -> incr r; !r + i) :: !closures
  done;
  List.fold_left (fun sum f -> (sum * 10) + f ()) 0 !closures

type counter = { mutable low : int; mutable high : int }

let record () =
  let c = { low = 0; high = 9 } in
  while c.low < c.high do c.low <- c.low + 2; c.high <- c.high - 1 done;
  pair c.low c.high

let floats () =
  let sum = ref 0. in
  for i = 4 downto 1 do sum := !sum +. float i done;
  int_of_float !sum

let () =
  List.iter
    (fun test -> Printf.printf "%d\n" (test ()))
    [ read_before_write; write_before_read; snapshot; swap; across_a_handler; captured; renamed;
      inlined; as_arguments; matched; fresh_each_turn; record; floats ]
