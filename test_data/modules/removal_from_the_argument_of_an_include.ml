(* No other functor can take the place of `Holder`, so what it gives outlives the removed type. *)
module Scope : sig end = struct
  module Holder (X : sig type t end) = struct module type S = sig val item : X.t end end
  module type Keyed = sig module Key : sig type t end include Holder(Key).S end
  module type Text = Keyed with type Key.t := string

  module Greeting : Text = struct module Key = struct end let item = "hello" end
  let () = print_endline Greeting.item
end
