type (_, _) eq = Refl : ('a, 'a) eq
type _ ty = Int : int ty | Text : string ty
type empty = |
module Abstract : sig type t type u end = struct type t = int type u = int end
let only_int : int ty -> unit = function Int -> ()
let same : type a. a ty * a ty -> unit = function Int, Int | Text, Text -> ()
let distinct : (int, string) eq -> 'a = function _ -> .
let inside : int * empty -> 'a = function _ -> .
let inhabited : int ty -> unit = function _ -> . (* error *)
let may_be_int : (Abstract.t, int) eq -> 'a = function _ -> . (* error *)
let may_be_equal : (Abstract.t, Abstract.u) eq -> 'a = function _ -> . (* error *)
let may_be_none : empty option -> 'a = function _ -> . (* error *)
module F (X : sig type t = A end) (Y : sig type t = A end) = struct let f : (X.t, Y.t) eq -> 'a = function _ -> . end (* error *)
