(* A case for effects takes any effect, and passes on those that it does not match. *)
let handle (body : v) (argument : v) (on_value : v) (on_exception : v) (on_effect : v) : v =
  Stdlib.Effect.Deep.match_with (m body) argument
    { retc = m on_value;
      exnc = m on_exception;
      effc = (fun performed -> Stdlib.Option.Some (fun k -> (m on_effect) (m performed : v) (m k : v))) }
let reperform (performed : v) (k : v) : v =
  match Stdlib.Effect.perform (m performed) with
  | (answer : v) -> Stdlib.Effect.Deep.continue (m k) answer
  | exception raised -> Stdlib.Effect.Deep.discontinue (m k) raised
