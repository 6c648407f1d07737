module F (W : sig type 'a t end) = struct
  module rec M : sig type a type b end = struct
    type a = M.a W.t
    type b = M.b W.t
    let _unfolded (x : a) : a W.t W.t = x
    let _assumed (x : a) : b = x (* error *)
  end
end
