module type T = sig type t val x : t end
module rec F = functor (X : T) -> struct let () = Store.cell := Some X.x end (* error *)
and Store = struct let cell = ref None let () = cell := Some 1 end
module rec Early = struct let cell = ref None end
and G = functor (X : T) -> struct let () = Early.cell := Some X.x end (* error *)
module rec Other = struct let cell = ref None end
and H = functor () -> struct type t = T let () = Other.cell := Some T end (* error *)
let () = Early.cell := Some 1; Other.cell := Some 1
