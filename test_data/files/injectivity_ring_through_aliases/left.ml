open All

type 'a t = 'a list Right.t
