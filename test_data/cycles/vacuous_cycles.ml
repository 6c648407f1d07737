(* flags: --cycles all *)
module F (M : rec (X) sig type a = X.b type b = X.a type c = X.c type 'p d = 'p X.d end) = struct
  let same_cycle (x : M.a) : M.b = x
  let same_argument (x : int M.d) : int M.d = x
  let other_cycle (x : M.a) : M.c = x (* error *)
  let other_argument (x : int M.d) : string M.d = x (* error *)
  let anything (x : M.a) : int = x (* error *)
end
