module rec First : sig type 'p t = 'a constraint 'p = 'a * _ end = First
and User : sig val n : (int * string) First.t end = struct let n = 1 end
let n = User.n + 1
module rec Early : sig type t = int Late.t end = Early (* error *)
and Late : sig type 'p t = 'a constraint 'p = 'a list end = Late
module rec A = struct type t = T of int B.t end (* error *)
and B = struct type 'p t = { item : 'a; back : A.t } constraint 'p = 'a list end
