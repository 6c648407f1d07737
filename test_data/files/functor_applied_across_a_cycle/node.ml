type t = { name : string; next : Nodes.t }
let compare a b = String.compare a.name b.name
let leaf name = { name; next = Nodes.empty }
