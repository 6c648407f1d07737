(* `F(A).r` can leave the case in which `A` fits `F`, and a wider `F` may make it any type. *)
type (_, _) eq = Refl : ('a, 'a) eq

module Use (F : functor (X : sig type t = int end) -> sig type r = int end) (A : sig type t end) = struct
  let leaves (proof : (A.t, int) eq option) =
    match proof with
    | Some Refl -> (assert false : F(A).r) (* error *)
    | None -> 1

  let needs_no_equation (proof : (A.t, int) eq option) =
    match proof with
    | Some Refl -> (0 : F(Int).r)
    | None -> 1

  let stays (proof : (A.t, int) eq option) =
    match proof with
    | Some Refl -> let module Result = F (A) in ignore (0 : Result.r)
    | None -> ()
end
