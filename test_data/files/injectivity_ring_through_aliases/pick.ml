module Of (X : sig module Left : sig type !'a t end end) = struct type 'a t = 'a X.Left.t end
