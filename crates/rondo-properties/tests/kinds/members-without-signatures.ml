(* Recursive modules without signatures *)
module rec Up = struct let step (n : int) : int = Down.step (n + 1) end
and Down = struct let step (n : int) : int = n end
