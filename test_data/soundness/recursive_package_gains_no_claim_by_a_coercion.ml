(* The coercion would add a `!` that rests on that of `M` itself. *)
module type S = sig type !'a t val id : int t Type.Id.t end
let () =
  let rec id : int list M.t Type.Id.t = Type.Id.make ()
  and (module M : S) = (let module X = struct type 'a t = 'a list M.t let id = id end in
     let module L = struct module type T = sig type 'a t = 'a list M.t val id : int t Type.Id.t end end in ((module X : L.T) :> (module S))) in (* error *)
  let cast (type a b) (Type.Equal : (a M.t, b M.t) Type.eq) (x : a) : b = x in
  match Type.Id.provably_equal M.id id with
  | Some eq -> print_int (List.length (cast eq 12345))
  | None -> ()
