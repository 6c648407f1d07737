let say text _ = print_endline text
let[@inline never] drop finaliser = Gc.finalise finaliser (Sys.opaque_identity (ref 0))

(* Of values that die together the newest goes first, and one that lives is left alone. *)
let kept = ref 0

let () =
  Gc.finalise (say "kept") kept;
  for i = 1 to 3 do Gc.finalise (fun r -> Printf.printf "value %d\n" !r) (ref i) done;
  Gc.full_major ();
  Gc.full_major ()

(* A value that is revived keeps what it reaches, and its weak pointers. *)
let weak = Weak.create 1
let revived = ref []

let[@inline never] watch () =
  let value = List.init 3 string_of_int in
  Weak.set weak 0 (Some value);
  Gc.finalise_last (say "dead at last") value;
  Gc.finalise (fun value -> revived := value) value

let[@inline never] report () =
  Printf.printf "%s %b\n" (String.concat "," !revived) (Weak.check weak 0)

let () =
  watch ();
  Gc.full_major ();
  report ();
  revived := [];
  Gc.full_major ();
  Printf.printf "%b\n" (Weak.check weak 0)

let[@inline never] drop_young () = Gc.finalise_last (say "died young") (Sys.opaque_identity (ref 0))

let () =
  Gc.minor ();
  drop_young ();
  Gc.minor ();
  print_endline "after a minor collection"

(* One finaliser runs at a time, unless it says otherwise. *)
let () =
  List.iter
    (fun release ->
      drop (fun _ -> drop (say "inner"); release (); Gc.full_major (); print_endline "outer");
      Gc.full_major ())
    [ ignore; Gc.finalise_release ]

let () =
  try drop (fun _ -> raise Exit); Gc.full_major () with Exit -> print_endline "raised"

(* They also run amid ordinary work, which they do not disturb. *)
let () =
  let finalised = ref 0 and sum = ref 0. and rounds = ref 0 in
  while !finalised < 1000 do
    let block = Array.make 1000 !rounds in
    Gc.finalise (fun block -> finalised := !finalised + List.length [ block ]) block;
    incr rounds;
    sum := !sum +. float (block.(999) + 1)
  done;
  Printf.printf "%b\n" (!sum = float (!rounds * (!rounds + 1) / 2))

let () =
  let rings = ref 0 in
  let alarm = Gc.create_alarm (fun () -> incr rings; Gc.minor ()) in
  Gc.full_major ();
  let first = !rings in
  Gc.full_major ();
  let second = !rings in
  Gc.delete_alarm alarm;
  Gc.full_major ();
  Printf.printf "%b %b %b\n" (first > 0) (second > first) (!rings = second)

let () =
  let refused f = try f () with Invalid_argument reason | Failure reason -> print_endline reason in
  refused (fun () -> Gc.finalise ignore 1);
  refused (fun () -> Gc.finalise_last ignore (float !kept));
  refused (fun () -> Gc.finalise ignore (lazy !kept));
  refused Gc.Memprof.stop;
  let profile = Gc.Memprof.(start ~sampling_rate:0. null_tracker) in
  refused (fun () -> Gc.Memprof.discard profile);
  Gc.Memprof.stop ();
  Gc.Memprof.discard profile

let () =
  let shared = ref [ !kept ] in
  let words value = Obj.reachable_words (Obj.repr value) in
  Printf.printf "%d %d %d\n" (words 1) (words shared) (words (shared, shared, String.make 9 'a'));
  let pair = Obj.repr (!kept, 20) in
  Obj.set_raw_field pair 0 7n;
  Printf.printf "%nd %d\n" (Obj.raw_field pair 1) (Obj.obj (Obj.field pair 0))
