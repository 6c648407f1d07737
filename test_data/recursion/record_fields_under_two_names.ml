module rec A : sig type t = { x : float; y : B.t } val make : unit -> t end = struct
  type t = { x : float; y : B.t }
  let make () = { x = 1.5; y = B.half }
end
and B : sig type t val half : t val sum : A.t -> float val again : unit -> A.t end = struct
  type t = float
  let half = 0.5
  let sum (r : A.t) = r.x +. r.y
  let again () = { A.x = 2.; y = 0.25 }
end

let () = Printf.printf "%.2f %.2f %.2f\n" (B.sum (A.make ())) (B.sum (B.again ())) (B.again ()).x
