module F (W : sig type 'a t = private 'a end) = struct
  module rec M : sig type a type b end = struct
    type a = M.a W.t
    type b = M.b W.t
    let _equal (x : a) : b = x (* error *)
    let _coerced (x : a) = (x :> int) (* error *)
  end
end
