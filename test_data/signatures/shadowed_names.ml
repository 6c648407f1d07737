type t = Outer
module type S = sig end
module M = struct type t = Deep end

module Same_name = struct type nonrec t = t list end

module Hides = struct
  let outer = Outer and deep = M.Deep
  module type Kept = S
  type t = Inner
  module M = struct end
  let both = (outer, Inner, deep)
end

type 'a list = Own of 'a
type 'a ref = Cell
module Buffer = struct end

let predefined = [ Own 1 ]
let library = (ref 1, Stdlib.Buffer.create 1)

module Twice (X : sig type t val x : t end) = struct
  let first = X.x
  module Again (X : sig type t val x : t end) = struct let both = (first, X.x) end
end
