type 'a opaque
type !'a unwrapped = 'b * int constraint 'a = 'b list constraint 'b = _ opaque
type 'a view = private 'b list constraint 'a = 'b option
type _ holder = Holder : 'a -> 'a option view holder
type !'a half = 'b opaque * int constraint 'a = 'b * 'c (* error *)
type 'a blind = private int constraint 'a = 'b option
type _ lost = Lost : 'a -> 'a option blind lost (* error *)
