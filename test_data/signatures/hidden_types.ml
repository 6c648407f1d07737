module Boxed (X : sig type t end) : sig type +'a t val wrap : X.t -> 'a -> 'a t end = struct
  type 'a t = X.t * 'a
  let wrap key value = (key, value)
end

module Unnamed = Boxed (struct type t = int end)
let wrapped = Unnamed.wrap 1 "one"

open struct
  type abbreviation = int * int
  type secret = Secret
end

let expanded (x : abbreviation) = x
let cannot_be_named = Secret
type holder = Holder of secret

include struct type included = Included module Inner = struct type t = Inner end end
let brought = (Included, Inner.Inner)

module Viewed (X : sig type t end) = struct
  module type View = sig type key = X.t end
  module Instance : View = struct type key = X.t end
end

module Fresh = Viewed (struct type t = Key end)
