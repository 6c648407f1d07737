module Stack : functor (X : sig type t end) -> sig
  type t = Empty | Push of X.t * t
  type _ witness = Witness : t witness
  module Count : sig type n = Count of int val zero : n end
  val empty : t
end
val before : Stack(Int).t
module Ints : sig
  type t = Stack(Int).t = Empty | Push of Int.t * t
  type 'a witness = 'a Stack(Int).witness = Witness : t witness
  module Count : sig
    type n = Stack(Int).Count.n = Count of int
    val zero : n
  end
  val empty : t
end
val after : Ints.t * Ints.Count.n
module Again : sig
  type t = Stack(Int).t = Empty | Push of Int.t * t
  type 'a witness = 'a Stack(Int).witness = Witness : t witness
  module Count : sig
    type n = Stack(Int).Count.n = Count of int
    val zero : n
  end
  val empty : t
end
module Including : functor (X : sig type t val start : t end) -> sig
  type t = X.t
  val start : t
  module Inner : sig type u = X.t type t = Inner end
end
type t = Stack(String).t = Empty | Push of String.t * t
type 'a witness = 'a Stack(String).witness = Witness : t witness
module Count : sig
  type n = Stack(String).Count.n = Count of int
  val zero : n
end
val empty : t
module Shadowing : sig
  type t_outer := t
  type t = Other
  val outer : t_outer
end
val long_function :
  first_argument:Ints.t -> second_argument:(string -> Ints.t) ->
  third_argument:t -> last:t -> unit
