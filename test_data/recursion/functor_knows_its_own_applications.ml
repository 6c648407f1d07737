module type T = sig type t end
module rec F : functor (X : T) -> T = functor (X : T) -> struct
  type t = X.t
  let _own (x : F(X).t) : X.t = x
  let _instance (x : F(Int).t) : int = x
  let _other (x : F(Int).t) : X.t = x (* error *)
end
module rec G : functor (X : T) (Y : T) -> T = functor (X : T) (Y : T) -> struct
  type t = X.t
  let _own (x : G(X)(Y).t) : X.t = x
  let _swapped (x : G(Y)(X).t) : X.t = x (* error *)
end
let outside (x : F(Int).t) : int = x (* error *)
