type node = { next : node; label : unit -> int }
let rec ones = 1 :: ones
let rec node = { next = node; label = (fun () -> node.next.label ()) }
let rec delayed = lazy (Lazy.force delayed + 1)
let rec with_setup = let count = ref 0 in fun () -> incr count; with_setup ()
let rec itself : int = itself (* error *)
let rec computed = computed + 1 (* error *)
let rec applied = 1 :: List.tl applied (* error *)
let rec inspected = match inspected with [] -> [ 1 ] | _ -> [] (* error *)
let rec through_a_name = let alias = through_a_name in 1 :: List.rev alias (* error *)
let rec either = if true then 1 :: either else [] (* error *)
let rec early = let f () = List.length early in [ f () ] (* error *)
let rec in_a_module = let module M = struct let n = List.length in_a_module end in [ M.n ] (* error *)
let rec (left, right) = (1, 2) (* error *)
