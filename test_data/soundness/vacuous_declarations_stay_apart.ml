(* flags: --cycles all *)
module M = rec (X : sig type a = a type b = b end) struct
  type a = X.a
  type b = X.b
  let cast (x : X.a) : X.b = x
end
