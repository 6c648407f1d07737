module Basket = Shop_basket
module Stock = Shop_stock

module Inner = struct
  module Till = Shop_till
end
