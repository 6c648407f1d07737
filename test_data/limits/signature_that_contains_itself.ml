module rec Nest : sig
  module type S = sig module Inner : Nest.S end
end = Nest

module Peel (X : Nest.S) : Nest.S = X.Inner
