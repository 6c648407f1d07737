module rec Tagged : sig type 'a t end = struct
  type 'a t = [ `Some of 'a | `None ]
  type chain = chain Tagged.t
end

type outside = outside Tagged.t (* error *)
