module rec A : sig module M : sig type t = private int val x : t end end = struct
  module M : sig type t = A.M.t val x : t end = struct type t = string let x = "a" end
end
let () = print_int (A.M.x :> int)
