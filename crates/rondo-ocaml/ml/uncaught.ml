(* Printexc puts these exceptions in words. Like the machine, name them too. *)
let () = Stdlib.Printexc.set_uncaught_exception_handler (fun raised backtrace ->
  Stdlib.Printexc.default_uncaught_exception_handler raised backtrace;
  let name = Stdlib.Printexc.exn_slot_name raised in
  match raised with
  | Stdlib.Match_failure (file, line, column)
  | Stdlib.Assert_failure (file, line, column)
  | Stdlib.Undefined_recursive_module (file, line, column) ->
    Stdlib.Printf.eprintf "  which is %s(%S, %d, %d)\n%!" name file line column
  | Stdlib.Stack_overflow | Stdlib.Out_of_memory -> Stdlib.Printf.eprintf "  which is %s\n%!" name
  | _ -> ())
