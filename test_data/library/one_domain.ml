let attempt f =
  try f (); print_endline "done" with
  | Sys_error reason | Invalid_argument reason | Failure reason -> print_endline reason

let () =
  let mutex = Mutex.create () and condition = Condition.create () in
  let hash = Hashtbl.hash mutex in
  attempt (fun () -> Mutex.unlock mutex);
  attempt (fun () -> Condition.wait condition mutex);
  Mutex.lock mutex;
  attempt (fun () -> Mutex.lock mutex);
  Printf.printf "%b %b\n" (Mutex.try_lock mutex) (hash = Hashtbl.hash mutex);
  Condition.signal condition;
  Condition.broadcast condition;
  Mutex.unlock mutex;
  attempt (fun () -> Mutex.protect mutex (fun () -> failwith "inside"));
  Printf.printf "%b\n" (Mutex.protect mutex (fun () -> Mutex.try_lock mutex));
  Printf.printf "%b %b %b\n" (mutex = mutex) (mutex = Mutex.create ())
    (condition = Condition.create ())

let () =
  let open Semaphore in
  let two = Counting.make 2 and one = Binary.make false in
  Counting.acquire two;
  let takes take = List.init 3 (fun _ -> string_of_bool (take ())) |> String.concat " " in
  print_endline (takes (fun () -> Counting.try_acquire two));
  Counting.release two;
  Printf.printf "%d\n" (Counting.get_value two);
  Binary.release one;
  Binary.release one;
  print_endline (takes (fun () -> Binary.try_acquire one));
  attempt (fun () -> ignore (Counting.make (-1)));
  attempt (fun () -> Counting.release (Counting.make max_int))

let () =
  let key = Domain.DLS.new_key (fun () -> print_endline "made"; 1) in
  let unread = Domain.DLS.new_key (fun () -> print_endline "never made"; 1.) in
  print_endline "declared";
  Printf.printf "%d\n" (Domain.DLS.get key + Domain.DLS.get key);
  Domain.DLS.set unread 2.5;
  Printf.printf "%g\n" (Domain.DLS.get unread);
  Printf.printf "%d %d %b\n" (Domain.self () :> int) (Domain.self_index ()) (Domain.is_main_domain ())

let () =
  let key = Format.make_synchronized_formatter (fun s i n -> Printf.printf "[%s]" (String.sub s i n)) print_newline in
  Format.fprintf (Domain.DLS.get key) "@[<v>one@,two@]@?three@."

let () =
  Domain.at_exit (fun () -> print_endline "domain, first");
  at_exit (fun () -> print_endline "program");
  Domain.at_exit (fun () -> print_endline "domain, second")
