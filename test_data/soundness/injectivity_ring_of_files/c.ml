module M : sig type !'a t val eq : ('a t, 'a Z.t) Type.eq end = struct type 'a t = 'a Z.t let eq = Type.Equal end
