(* [A.pass] has one type while it is being inferred, so it cannot be that of each [X.t]. *)
module type T = sig type t val x : t end
module rec A = struct
  let pass x = let module M = F (struct type t = int let x = 1 end) in ignore M.get; x
end
and F = functor (X : T) -> struct let get () = A.pass X.x end (* error *)
