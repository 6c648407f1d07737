module rec Five : sig
  module type A = Five.B with type a = int and type b = int and type c = int and type d = int and type e = int
  module type B = Five.A with type f = int (* error *)
end = Five
module Use (X : Five.A) = struct type t = X.other end
