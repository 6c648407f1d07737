module type T = sig type t end
module rec Itself : (T with type t = Itself.t list) = Itself (* error *)
module type S = rec (X) sig type a type b = X.a list end
module type FINE = S with type a = int
module type CLOSED = rec (Y) (S with type a = Y.b) (* error *)
