module rec M : sig type 'a a type 'a b end = struct
  type 'a a = 'a * 'a list M.a
  type 'a b = 'a * 'a list M.b
  let _unfolded (x : int a) : int * (int list * int list list a) = x
  let _other_argument (x : int a) : string a = x (* error *)
  let _never_decided (x : int a) : int b = x (* error *)
end
