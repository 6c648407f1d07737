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

module type Narrow = functor (X : sig type t = int end) -> sig type r = int end
module Apply (F : Narrow) (X : sig type t = int end) = struct type r = F(X).r end

module Through_a_wrapper (F : Narrow) (A : sig type t end) = struct
  let leaves (proof : (A.t, int) eq option) =
    match proof with
    | Some Refl -> (assert false : Apply(F)(A).r) (* error *)
    | None -> 1

  let needs_no_equation (proof : (A.t, int) eq option) =
    match proof with
    | Some Refl -> (0 : Apply(F)(Int).r)
    | None -> 1
end

(* Outside any functor, it takes a signature to put a wider `F` in the place of this one. *)
module Abstract = struct
  module F (X : sig type t = int end) = struct type r = int end
  module A : sig type t end = Int
  let leaves (proof : (A.t, int) eq option) =
    match proof with Some Refl -> (assert false : F(A).r) | None -> 1
end
module type Of_abstract = module type of Abstract (* error *)

module Manifest = struct
  module F (X : sig type t = int end) = struct type r = int end
  module A : sig type t = int end = Int
  let leaves (proof : (A.t, int) eq option) =
    match proof with Some Refl -> (assert false : F(A).r) | None -> 1
end
module type Of_manifest = module type of Manifest
