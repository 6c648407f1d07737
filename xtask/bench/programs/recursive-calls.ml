(* Trees and forests, each of which sees the other only through its signature. *)
module rec Tree : sig
  type t

  val grow : int -> t
  val weigh : int -> t -> int
end = struct
  type t = Leaf of int | Node of Forest.t

  let grow depth = if depth = 0 then Leaf 1 else Node (Forest.grow depth depth)
  let weigh scale = function Leaf n -> n * scale | Node trees -> Forest.weigh (scale + 1) 0 trees
end

and Forest : sig
  type t

  val grow : int -> int -> t
  val weigh : int -> int -> t -> int
end = struct
  type t = Tree.t list

  let grow depth width = List.init width (fun _ -> Tree.grow (depth - 1))

  let rec weigh scale sum = function
    | [] -> sum
    | tree :: rest -> weigh scale (sum + Tree.weigh scale tree) rest
end

let () =
  let tree = Tree.grow 7 and sum = ref 0 in
  for scale = 1 to 800 do
    sum := !sum + Tree.weigh scale tree
  done;
  Printf.printf "%d\n" !sum
