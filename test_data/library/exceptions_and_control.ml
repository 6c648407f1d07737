exception Plain
exception Carrying of int * string * float * int list

let show e = print_endline (Printexc.to_string e)
let fails f = try ignore (f ()); print_endline "no failure" with e -> show e
let name e = List.hd (List.rev (String.split_on_char '.' (Printexc.exn_slot_name e)))

let () =
  List.iter show
    [ Not_found; Exit; Failure "a\"b"; Stack_overflow; Assert_failure ("f.ml", 1, 2); Queue.Empty;
      Lazy.Undefined; Scanf.Scan_failure "s"; Arg.Bad "b" ];
  print_endline (name Plain ^ name (Carrying (1, "", 0., [])));
  Printexc.register_printer (function Plain -> Some "plain" | _ -> None);
  show Plain;
  fails
    (fun () -> Fun.protect ~finally:(fun () -> print_string "finally ") (fun () -> raise Plain));
  fails (fun () -> Fun.protect ~finally:(fun () -> raise Plain) ignore);
  fails (fun () -> Option.get None);
  fails (fun () -> Result.get_ok (Error ()));
  fails (fun () -> bool_of_string "yes")

let () =
  let suspended = Lazy.map succ (lazy (print_string "forced "; 1)) in
  Printf.printf "%b " (Lazy.is_val suspended);
  Printf.printf "%d " (Lazy.force suspended + Lazy.force suspended);
  Printf.printf "%b %g\n" (Lazy.is_val suspended) (Lazy.force (Lazy.from_val 1.5));
  let cell = Atomic.make 1 in
  Atomic.incr cell;
  Printf.printf "%b " (Atomic.compare_and_set cell 2 5);
  Printf.printf "%d\n" (Atomic.fetch_and_add cell 1);
  let a : int Type.Id.t = Type.Id.make () and b : int Type.Id.t = Type.Id.make () in
  Printf.printf "%b %b\n" (Option.is_some (Type.Id.provably_equal a a))
    (Option.is_some (Type.Id.provably_equal a b));
  at_exit (fun () -> print_endline "registered first");
  at_exit (fun () -> print_endline "registered last")
