module type T = sig type t end
module type MONAD = sig type 'a t val return : 'a -> 'a t val bind : 'a t -> ('a -> 'b t) -> 'b t end
module State (S : T) (M : MONAD) : sig
  include MONAD with type 'a t = S.t -> ('a * S.t) M.t
  val modify : (S.t -> S.t) -> unit t
end = struct
  type 'a t = S.t -> ('a * S.t) M.t
  let return x s = M.return (x, s)
  let bind m f s = M.bind (m s) (fun (x, s) -> f x s)
  let modify f s = M.return ((), f s)
end
module Counted = State (Int)
module Both = State (String) (Counted (struct include Option let return = some end))

let () =
  match Both.bind (Both.modify (fun s -> s ^ "!")) (fun () -> Both.return 'x') "go" 3 with
  | Some ((c, text), n) -> Printf.printf "%c %s %d\n" c text n
  | None -> ()
