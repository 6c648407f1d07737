(* An interpreter for Pebble, a small scripting language.

   The files depend on each other in four cycles, with no flag and no forward references:

   - [Expr] and [Stmt] contain each other, since a function has a body.
   - [Parse_expr] and [Parse_stmt] call each other to read them.
   - [Eval] and [Exec] call each other to run them.
   - A [Value] may be a closure, which holds an [Env] of values.

   `rondo graph` on this folder draws them. Give a file of Pebble after `--` to run that. *)

let run source =
  match Exec.block (Env.child Builtins.globals) (Parse_stmt.program (Lexer.of_string source)) with
  | Next | Returned _ -> ()
  | exception Problem.Error { line; message } -> Printf.printf "line %d: %s\n" line message

let () =
  match Sys.argv with
  | [| _; file |] -> run (In_channel.with_open_text file In_channel.input_all)
  | _ ->
    Samples.all
    |> List.iter (fun (title, source) ->
         Printf.printf "-- %s\n" title;
         run source)
