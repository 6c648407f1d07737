module Make (X : Whole.S) defines X.Id = struct
  type t = int
  let first = 1
  let next log = X.Log.latest log + 1
end
