module type S = sig type !'a t end

module Call (X : sig module Seed : S module Next (Y : S) : S end) : S = X.Next (X.Seed)

module rec Loop : S = Call (struct
  module Seed = Loop
  module Next (Y : S) = struct type 'a t = 'a list Y.t end
end)
