module type Small = sig type t [@@immediate] end

type flag = No | Yes
type of_flags = (module Small with type t = flag)
type of_strings = (module Small with type t = string) (* error *)
type 'a of_anything = (module Small with type t = 'a) (* error *)
