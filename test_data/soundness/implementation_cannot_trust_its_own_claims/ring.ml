include (struct type 'a t = 'a list Link.t end : sig type !'a t end) (* error *)
