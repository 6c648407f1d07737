module rec A = struct class a = object inherit B.b end end
and B = struct class b = object inherit A.a end end (* error *)

(* The body is still checked against the annotation that others relied on. *)
module rec Claims = struct
  class type number = object method get : int end
  class c : number = object method get = "text" end (* error *)
end

module rec Narrows = struct
  class type ['a] box = object method get : 'a end
  class ['a] c (x : 'a) : ['a] box = object method get = x + 1 end (* error *)
end

module rec Shares = struct
  class type ['a] cell = object method swap : 'a -> 'a option end

  let kept = ref None

  class ['a] c : ['a] cell = (* error *)
    object
      method swap x = let old = !kept in kept := Some x; old
    end
end

module rec Virtuals = struct
  class type number = object method get : int end
  class c : number = object method virtual get : int end (* error *)
end

(* A use that came before the class was known is held to what it became. *)
module rec Early = struct class a = object method m = (new Late.b)#n ^ "" end end (* error *)
and Late = struct class b = object method n = String.length (new Early.a)#m end end

module rec Coerces = struct
  class type c_type = object method wide : < x : int; y : int > end
  class c : c_type = object (self) method wide = (self :> < x : int; y : int >) end (* error *)
end
