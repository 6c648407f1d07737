module type GRAPH = rec (G) sig
  module Node : sig type t val edges : t -> G.Edge.t list end
  module Edge : sig type t val target : t -> G.Node.t end
end
module Steps (G : GRAPH) = struct let next node = List.map G.Edge.target (G.Node.edges node) end
module Ring = struct
  module Node = struct type t = int let edges n = [ (n, (n + 1) mod 3) ] end
  module Edge = struct type t = int * int let target = snd end
end
module Walk = Steps (Ring)
let next : int list = Walk.next 2
module Two (A : GRAPH) (B : GRAPH) = struct let f n = List.map B.Edge.target (A.Node.edges n) end (* error *)
module Wrong : GRAPH = struct module Node = Ring.Node module Edge = struct type t = string let target _ = 0 end end (* error *)
