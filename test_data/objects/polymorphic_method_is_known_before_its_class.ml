(* `b` is inferred in the middle of `a`. *)
module rec A = struct
  class a = object method id : 'x. 'x -> 'x = fun x -> x method b = new B.b end
end and B = struct
  class b = object method go (a : A.a) = (a#id 1, a#id "") end
end
