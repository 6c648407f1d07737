(* A copy of Key is another argument than Key, so the copied node does not repeat the original. *)
module Table (K : sig end) = struct type t = Table end

module Make (_ : sig end) = struct
  module rec G : sig
    module Key : sig end
    type node = Node of Table(Key).t
  end = G
end

module Graph = Make (Unit)

(* No module type can name the argument of Pair. *)
module Pair (X : sig end) = struct type left = Table(X).t type right = Table(X).t end
module Unnamed = Pair (struct end)
module type Same = module type of Unnamed

module Copy (X : sig type t end) = struct type u = X.t end
module Copied = Copy (struct type t end)
module type Alike = module type of Copied
