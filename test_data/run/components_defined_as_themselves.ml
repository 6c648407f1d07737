(* Each component here leads back to itself through modules that only the run knows. *)
[@@@warning "-a"]

module type S = sig
  val f : int -> int
  val n : int
  val l : int Lazy.t
  module Inner : sig val m : int end
end

module type F = functor (_ : S) -> S

let attempt name read =
  match read () with
  | value -> Printf.printf "%s = %d\n" name value
  | exception Undefined_recursive_module _ -> Printf.printf "%s is undefined\n" name

let report title (module M : S) =
  print_endline title;
  attempt "f" (fun () -> M.f 1);
  attempt "n" (fun () -> M.n);
  attempt "n, again" (fun () -> M.n);
  attempt "l" (fun () -> Lazy.force M.l);
  attempt "m" (fun () -> M.Inner.m)

let fixpoint (module F : F) : (module S) = (module rec (X : S) F (X))

module rec Own : S = (val (module Own : S))
module rec Left : S = (val (module Right : S))
and Right : S = (val (module Left : S))

let () =
  report "its own package" (module Own);
  report "each other's package" (module Left);
  report "the identity" (fixpoint (module functor (X : S) -> X));
  report "an include" (fixpoint (module functor (X : S) -> struct include X end));
  report "a forwarder, and two sound values"
    (fixpoint
       (module functor (X : S) -> struct
         include X
         let f = Fun.id X.f
         module Inner = struct let m = X.n + 1 end
         let n = 41
       end))
