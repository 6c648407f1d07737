(* A cycle that swaps arguments equates the two orders, which a pair does not satisfy. *)
module rec Swapped : sig type ('a, 'b) t end =
  (struct type ('a, 'b) t = 'a * 'b end : sig type ('a, 'b) t = ('b, 'a) Swapped.t end) (* error *)

module rec Kept : sig type ('a, 'b) t end =
  (struct type ('a, 'b) t = 'a * 'b end : sig type ('a, 'b) t = ('a, 'b) Kept.t end)

module type Type = sig type t end

module rec Swap : functor (A : Type) (B : Type) -> sig type u = Swap(A)(B).t type t end =
  ((functor (A : Type) (B : Type) -> struct type u = Swap(A)(B).t type t = A.t * B.t end) (* error *)
    : functor (A : Type) (B : Type) -> sig type u = Swap(A)(B).t type t = Swap(B)(A).t end)

module rec Keep : functor (A : Type) (B : Type) -> sig type u = Keep(A)(B).t type t end =
  ((functor (A : Type) (B : Type) -> struct type u = Keep(A)(B).t type t = A.t * B.t end)
    : functor (A : Type) (B : Type) -> sig type u = Keep(A)(B).t type t = Keep(A)(B).t end)
