module Make = functor (X : Whole.S) defines X.Log => struct
  type t = X.Id.t list
  let start = [ X.Id.first ]
  let latest = List.hd
end
