module type SHOP = sig
  module Item : sig type t val make : int -> t val price : t -> int end
  module Till : sig val total : int -> int end
  module Cart : sig type t val of_items : Item.t list -> t val sum : t -> int end
end

module Goods (Shop : SHOP) defines Shop.Item, Shop.Cart = struct
  module Item = struct type t = int let make n = n let price (item : Shop.Item.t) = item + 1 end
  module Cart = struct
    type t = Item.t list
    let of_items (items : Shop.Item.t list) : Shop.Cart.t = items
    let sum cart = List.fold_left (fun sum item -> sum + Item.price item) 0 cart
  end
end

module Again : functor (X : SHOP) defines X.Cart, X.Item = Goods

module Shop = rec (Self : SHOP) struct
  module Till = struct
    let total n = Self.Cart.(sum (of_items [ Self.Item.make n; Self.Item.make 2 ]))
  end
  include Again (Self)
end

let () = print_int (Shop.Till.total 10 + Shop.Cart.(sum (of_items [ Shop.Item.make 0 ])))
