open Effect.Deep

type _ Effect.t += Pause : unit Effect.t

let paused : (unit, unit) continuation option ref = ref None

let[@inline never] start body =
  let effc (type a) (e : a Effect.t) =
    match e with
    | Pause -> Some (fun (k : (a, unit) continuation) -> paused := Some k)
    | _ -> None
  in
  match_with body () { retc = Fun.id; exnc = raise; effc }

(* What a suspended fiber holds is alive, and a finaliser can run on a fiber. *)
let () =
  start (fun () ->
      let held = ref 1 in
      Gc.finalise (fun held -> Printf.printf "held %d\n" !held) held;
      Effect.perform Pause;
      Gc.finalise_last (fun () -> print_endline "on the fiber") (Sys.opaque_identity (ref 0));
      Gc.full_major ();
      incr held);
  Gc.full_major ();
  print_endline "paused";
  continue (Option.get !paused) ();
  Gc.full_major ()

(* A finaliser revives a continuation with its fiber, and can unwind it. *)
let[@inline never] abandon () =
  Gc.finalise (fun k -> discontinue k Exit) (Option.get !paused);
  paused := None

let () =
  start (fun () ->
      let words = List.init 3 string_of_int in
      try Effect.perform Pause with Exit -> print_endline (String.concat " " words));
  abandon ();
  Gc.full_major ()
