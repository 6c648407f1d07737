module type SHOW = sig type t val show : t -> string end
module rec Lists = functor (X : SHOW) -> struct
  type t = X.t list
  let show (items : t) : string = "[" ^ String.concat ";" (List.map X.show items) ^ "]"
end
and Rose = struct
  type t = Node of Children.t
  let show : t -> string = fun (Node children) -> "o" ^ Children.show children
end
and Children = Lists (Rose)

let () = print_endline (Rose.show (Node [ Node []; Node [ Node [] ] ]))
