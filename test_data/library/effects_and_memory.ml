open Effect
open Effect.Deep

type _ t += Pause : int list t

type task = Done of int | Paused of (int list, task) continuation

let start body =
  match_with body ()
    { retc = (fun n -> Done n); exnc = raise;
      effc = (fun (type a) (e : a t) ->
        match e with Pause -> Some (fun (k : (a, _) continuation) -> Paused k) | _ -> None) }

let resume task given = match task with Paused k -> continue k given | Done _ -> task
let rec finish = function Done n -> n | task -> finish (resume task [ 1 ])
let sum = List.fold_left ( + ) 0
let transparent body = try_with body () { effc = (fun _ -> None) }

(* Every frame holds a block that only it can reach, across collections of both kinds. *)
let rec descend depth =
  if depth = 0 then sum (perform Pause)
  else
    let own = List.init 2 (( + ) depth) in
    let below = if depth mod 7 = 0 then transparent (fun () -> descend (depth - 1)) else descend (depth - 1) in
    let given = if depth mod 10 = 0 then perform Pause else [] in
    below + sum own + sum given

let () =
  let tasks = Array.init 300 (fun depth -> start (fun () -> descend depth)) in
  for round = 1 to 12 do
    if round mod 3 = 0 then Gc.full_major () else Gc.minor ();
    Array.iteri (fun i task -> if (i + round) mod 4 > 0 then tasks.(i) <- resume task [ i; round ]) tasks
  done;
  Printf.printf "%d\n" (Array.fold_left (fun total task -> total + finish task) 0 tasks)

(* Each continuation is held only by the stack of the next. *)
let () =
  let chain = ref (Done 0) in
  for _ = 1 to 20_000 do
    let previous = !chain in
    chain := start (fun () -> let given = perform Pause in sum given + finish previous)
  done;
  Gc.full_major ();
  Printf.printf "%d\n" (finish !chain)

(* What a dropped continuation held is freed, even if its own stack refers to it. *)
let () =
  let seen = Weak.create 2 in
  let holding index =
    let itself = ref (Done 0) in
    itself :=
      start (fun () ->
        let block = ref index in
        Weak.set seen index (Some block);
        ignore (perform Pause);
        ignore (Sys.opaque_identity itself);
        !(Sys.opaque_identity block));
    !itself
  in
  ignore (holding 0);
  let kept = holding 1 in
  Gc.full_major ();
  Printf.printf "%b %b\n" (Weak.check seen 0) (Weak.check seen 1);
  Printf.printf "%d\n" (finish kept)

(* The data of one ephemeron is a continuation, whose stack alone holds the key of another. *)
let () =
  let outer_key = ref 1 and inner = ref None in
  let body () =
    let key = ref 2 in
    inner := Some (Ephemeron.K1.make key (ref 40));
    ignore (perform Pause);
    !key + !(Option.get (Ephemeron.K1.query (Option.get !inner) key))
  in
  let outer = Ephemeron.K1.make outer_key (start body) in
  Gc.full_major ();
  Printf.printf "%d\n" (finish (Option.get (Ephemeron.K1.query outer outer_key)))
