(* The report names the exception, although [Effect] brings in the library's wording. *)
type _ Effect.t += Pause : unit Effect.t

module rec Reader = struct
  let first = try Slow.value with effect Pause, k -> Effect.Deep.continue k (print_int Slow.value)
end

and Slow = struct
  let value = Effect.perform Pause; 1
end
