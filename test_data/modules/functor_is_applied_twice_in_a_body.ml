module Wrap (X : sig type t end) = struct
  type item = X.t
  type t = item list
end

module Twice (X : sig type t end) = struct
  module Once = Wrap (X)
  module Again = Wrap (Once)
end

type nested = Twice(Int).Again.t

module rec Group : sig type t = Twice(String).Again.t end = Group

let value : nested * Group.t = ([ [ 1 ] ], [ [ "one" ] ])
