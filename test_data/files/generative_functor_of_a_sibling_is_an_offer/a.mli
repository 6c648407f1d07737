module M : sig type !'a t end
