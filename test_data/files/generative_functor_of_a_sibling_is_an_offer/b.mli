module Make () : sig type !'a t end
