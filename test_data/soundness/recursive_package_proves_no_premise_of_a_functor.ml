(* The sealing would prove what the functor assumes from the `!` of `M` itself. *)
module type S0 = sig type !'a t val id : int t Type.Id.t end
module type S = sig module N : S0 val go : unit -> unit end
module Pk (X : S0) = struct let p = (module X : S0) end
let () =
  let rec (module M : S) =
    let module X = struct type 'a t = 'a list M.N.t let id : int t Type.Id.t = Type.Id.make () end in
    let module P : functor (_ : sig type 'a t = 'a list M.N.t val id : int t Type.Id.t end) -> sig val p : (module S0) end = Pk in (* error *)
    let module R = P (X) in
    (module struct
      module N = (val R.p)
      let cast (type a b) (Type.Equal : (a M.N.t, b M.N.t) Type.eq) (x : a) : b = x
      let go () = match Type.Id.provably_equal M.N.id X.id with
        | Some eq -> print_int (List.length (cast eq 12345))
        | None -> ()
    end) in
  M.go ()
