module rec A : sig module type S module M : S val pack : (module A.S) end = struct
  module type S = sig val x : int end
  module M = struct let x = 1 end
  let pack = (module M : S)
end
and B : sig end = struct
  let _x = A.M.x (* error *)
end
