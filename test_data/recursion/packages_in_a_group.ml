module type SHOW = sig type t val show : t -> string end

module rec Id : sig type t val printer : (module SHOW with type t = t) val text : unit -> string end = struct
  type t = int
  let printer : (module SHOW with type t = Id.t) = (module struct type t = int let show = string_of_int end)
  let text () = Print.with_ Id.printer 7
end
and Print = struct let with_ (type a) (module S : SHOW with type t = a) (x : a) = "<" ^ S.show x ^ ">" end
and Node : sig module type S = sig val next : (module Node.S) option end end = Node

let rec length (module N : Node.S) = match N.next with None -> 1 | Some next -> 1 + length next
let last = (module struct let next = None end : Node.S)
let () = Printf.printf "%s %d\n" (Id.text ()) (length (module struct let next = Some last end))
