module rec Outer : sig type t val make : int -> t val get : t -> int end = struct
  module rec Inner : sig type t val wrap : Outer.t -> t val size : t -> int end = struct
    type t = Outer.t option
    let wrap outer = Some outer
    let size : Inner.t -> int = function None -> 0 | Some (n, rest) -> n + Helper.sum rest
  end
  and Helper = struct let sum inners = List.fold_left (fun n inner -> n + Inner.size inner) 0 inners end
  type t = int * Inner.t list
  let make n : t = if n = 0 then (0, []) else (n, [ Inner.wrap (Outer.make (n - 1)) ])
  let get outer = Inner.size (Inner.wrap outer)
end

let () = Printf.printf "%d\n" (Outer.get (Outer.make 4))
