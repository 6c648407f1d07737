(* Neither class is known when these coercions are met. *)
module rec W = struct
  class widget (name : string) = object (self)
    method name = name
    method wrap = (new C.box (self :> widget) :> widget)
    method wrap2 = C.up (new C.box (self :> widget))
  end
end and C = struct
  class box (w : W.widget) = object inherit W.widget "box" method inner = w end
  let up (b : box) = (b : box :> W.widget)
end

module rec A = struct
  class a = object method v = 1 method all : A.a list = [ (new B.b :> A.a) ] method l = ([new B.b] :> A.a list) end
end and B = struct
  class b = object inherit A.a method w = 2 end
end
