module rec Early : sig val total : int end = struct
  module L = Late.Lists
  let total = L.length Late.Inner.Deep.items + Late.Applied.n
end
and Late : sig
  module Lists = List
  module Inner : sig module Deep : sig val items : int list end end
  module Applied : sig val n : int end
  val again : int
end = struct
  module Lists = List
  module Inner = struct module Deep = struct let items = [ 1; 2 ] end end
  module Applied = (functor (X : sig val items : int list end) -> struct let n = List.hd X.items end) (Inner.Deep)
  let again = Early.total
end

let () = Printf.printf "%d %d\n" Early.total Late.again
