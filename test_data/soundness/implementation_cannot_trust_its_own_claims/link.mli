type 'a t = 'a Ring.t
