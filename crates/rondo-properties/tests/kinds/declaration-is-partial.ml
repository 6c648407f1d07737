(* A forward declaration of only some components *)
module Count = rec (X : sig val step : int -> int end) struct
  let twice (n : int) = X.step (X.step n)
  let step (n : int) = n + 1
end
