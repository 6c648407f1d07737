type +'a t
