(* flags: --format short *)
(* The types are inferred on demand, and each warning is given once. *)
module rec Front = struct
  let early () = Back.add 1; () (* 5 *)
  let fails () = Back.fail (); () (* 21 *)
  let rounds n : unit = if n > 0 then (Back.rounds n; ())
  let old = Marked.old (* deprecated *)
end
and Back = struct
  let add x y = x + y
  let fail () = raise Exit
  let rounds n = Front.rounds (n - 1)
end
and Marked : sig val old : int [@@deprecated] end = struct let old = 1 end
