module type S = sig type t val zero : t val show : t -> string val text : string end
module Tie (F : functor (X : S) defines X) () = struct module rec M : S = F (M) end
module Ints (X : S) defines X = struct type t = int let zero = 0 let show = string_of_int let text = X.show 1 end
module Texts (X : S) defines X = struct type t = string let zero = "" let show s = s let text = X.show "one" end
module A = Tie (Ints) ()
module B = Tie (Texts) ()

let () = Printf.printf "%s %s %s\n" A.M.text B.M.text A.M.(show zero)
