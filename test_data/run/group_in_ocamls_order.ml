(* Members that placeholders cannot stand for run first, after those that they mention. *)
module type SAFE = sig val f : unit -> int end
module type UNSAFE = sig val n : int end

module rec S1 : SAFE = struct let () = print_endline "S1" let f () = U1.n end
and U1 : UNSAFE = struct let () = print_endline "U1" let _later () = S3.f () let n = U2.n + 1 end
and S2 : SAFE = struct let () = print_endline "S2" let f = S3.f end
and U2 : UNSAFE = struct let () = print_endline "U2" let n = 1 end
and S3 : SAFE = struct let () = print_endline "S3" let f = print_endline "f"; fun () -> S1.f () end

let () = Printf.printf "%d\n" (S2.f ())

(* Naming a lazy value or a function early runs nothing. *)
module rec User : sig val saved : int Lazy.t list val calls : (int -> int) list end = struct
  let saved = [ Maker.promise ]
  let calls = [ Maker.double ]
  let () = print_endline "user"
end

and Maker : sig val promise : int Lazy.t val double : int -> int end = struct
  let promise = print_endline "promise"; lazy 21
  let double = print_endline "double"; ( * ) 2
end

let () = Printf.printf "%d\n" (List.hd User.calls (Lazy.force (List.hd User.saved)))

let parity limit =
  let module Group = struct
    module rec Even : sig val test : int -> bool end = struct
      let steps = ref 0
      let test n = incr steps; if !steps > limit then raise Exit else n = 0 || Odd.test (n - 1)
    end
    and Odd : sig val test : int -> bool end = struct let test n = n <> 0 && Even.test (n - 1) end
  end in
  Group.Even.test

let () =
  let patient = parity 100 and hasty = parity 2 in
  Printf.printf "%b %b\n" (patient 10) (try hasty 10 with Exit -> false)
