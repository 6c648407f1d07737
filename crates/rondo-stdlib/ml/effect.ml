type 'a t = 'a eff = ..

exception Unhandled : 'a t -> exn
exception Continuation_already_resumed

external perform : 'a t -> 'a = "%perform"

(* A new shallow fiber waits for its argument as for the answer to this effect. *)
type _ t += Argument : 'a t

(* The machine raises these two. *)
let () =
  Callback.register_exception "Effect.Unhandled" (Unhandled Argument);
  Callback.register_exception "Effect.Continuation_already_resumed" Continuation_already_resumed;
  Printexc.register_printer (function
    | Unhandled request ->
      let shown = Printexc.string_of_extension_constructor (Obj.repr request) in
      Some ("Stdlib.Effect.Unhandled(" ^ shown ^ ")")
    | _ -> None)

(* An effect's handler must work whatever the effect gives. Here ['c] stands for that type. *)
external handle :
  ('x -> 'a) -> 'x -> ('a -> 'b) -> (exn -> 'b) -> ('c t -> ('c, 'b) continuation -> 'b) -> 'b
  = "rondo_handle"

external reperform : 'a t -> ('a, 'b) continuation -> 'b = "rondo_reperform"

module Deep = struct
  type nonrec ('a, 'b) continuation = ('a, 'b) continuation

  external continue : ('a, 'b) continuation -> 'a -> 'b = "rondo_continue"
  external discontinue : ('a, 'b) continuation -> exn -> 'b = "rondo_discontinue"

  let discontinue_with_backtrace k failure (_ : Printexc.raw_backtrace) = discontinue k failure

  type ('a, 'b) handler = {
    retc : 'a -> 'b;
    exnc : exn -> 'b;
    effc : 'c. 'c t -> (('c, 'b) continuation -> 'b) option;
  }

  let dispatch case request k = match case with Some run -> run k | None -> reperform request k

  let match_with body x { retc; exnc; effc } =
    handle body x retc exnc (fun request k -> dispatch (effc request) request k)

  type 'a effect_handler = { effc : 'b. 'b t -> (('b, 'a) continuation -> 'a) option }

  let try_with body x { effc } =
    handle body x (fun result -> result) raise (fun request k -> dispatch (effc request) request k)

  let get_callstack (_ : _ continuation) depth = Printexc.get_callstack depth
end

module Shallow = struct
  (* The machine has one kind of continuation, which keeps its handlers. These are replaced before
     a shallow one is resumed, so its type gives the result of the body, and not theirs. *)
  type ('a, 'b) continuation

  external with_handlers :
    ('x, 'a) continuation ->
    ('a -> 'b) ->
    (exn -> 'b) ->
    ('c t -> ('c, 'b) Deep.continuation -> 'b) ->
    ('x, 'b) Deep.continuation = "rondo_with_handlers"

  external forget_handlers : ('a, _) Deep.continuation -> ('a, _) continuation = "%identity"

  let fiber body =
    let replaced _ = assert false and hold _ k = forget_handlers k in
    handle (fun body -> body (perform Argument)) body replaced replaced hold

  type ('a, 'b) handler = {
    retc : 'a -> 'b;
    exnc : exn -> 'b;
    effc : 'c. 'c t -> (('c, 'a) continuation -> 'b) option;
  }

  let under { retc; exnc; effc } k =
    with_handlers k retc exnc (fun request k ->
      match effc request with Some run -> run (forget_handlers k) | None -> reperform request k)

  let continue_with k x handler = Deep.continue (under handler k) x
  let discontinue_with k failure handler = Deep.discontinue (under handler k) failure

  let discontinue_with_backtrace k failure (_ : Printexc.raw_backtrace) handler =
    discontinue_with k failure handler

  let get_callstack (_ : _ continuation) depth = Printexc.get_callstack depth
end
