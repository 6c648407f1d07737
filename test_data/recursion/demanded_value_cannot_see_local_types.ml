type any = Any : 'a -> any
type (_, _) eq = Refl : ('a, 'a) eq
module rec A = struct let store (Any x) = B.cell := Some x end (* error *)
and B = struct let cell = ref None let () = cell := Some 1 end
module rec C = struct let store (type a) (x : a) = D.cell := Some x end (* error *)
and D = struct let cell = ref None let () = cell := Some 1 end
module rec E = struct let use (Any x) = F.pass x end (* error *)
and F = struct let pass x = ignore x; E.use (Any 1) end
module Assume (X : sig type t val x : t end) = struct
  module rec G = struct let f (proof : (X.t, int) eq) : int = match proof with Refl -> H.number end
  and H = struct let number = X.x + 1 end (* error *)
end
