type (_, _) eq = Refl : ('a, 'a) eq
module rec A : sig type t end = struct
  type t = int
  let _string : (A.t, string) eq -> 'a = function _ -> .
  let _int : (A.t, int) eq -> 'a = function _ -> . (* error *)
end
module rec B : sig type t = T end = struct
  type t = T
  let _own : (B.t, t) eq -> 'a = function _ -> . (* error *)
end
module C = rec (X) struct
  type t
  let _own : (X.t, t) eq -> 'a = function _ -> . (* error *)
end
module rec D : sig type t end = struct
  type t = D.t list
end
let occurs : (D.t, D.t list) eq -> 'a = function _ -> . (* error *)
let variable : type a. (a, a list) eq -> int = function _ -> . (* error *)
module rec Spec : sig type t end = struct
  include struct
    type t
    let _included : (Spec.t, t) eq -> 'a = function _ -> . (* error *)
  end
end
