module M = struct type t = A let x = A end
module Fresh : module type of M = struct type t = A let x = A end
module Same : module type of struct include M end = M
let shared : M.t = Same.x
let distinct : M.t = Fresh.x (* error *)
module Copy : module type of struct include M end = struct type t = A let x = A end (* error *)
module Short : module type of M = struct type t = A end (* error *)
