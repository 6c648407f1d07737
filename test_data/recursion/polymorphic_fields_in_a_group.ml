module rec Church : sig type t val two : t val to_int : t -> int end = struct
  type t = { fold : 'a. ('a -> 'a) -> 'a -> 'a }
  let two : Church.t = { fold = (fun f x -> f (f x)) }
  let to_int (n : Church.t) = n.fold succ 0 + String.length (n.fold (( ^ ) "x") "")
end
and Nest = struct
  type 'a t = Flat of 'a | Deeper of 'a Pairs.t
  let depth : 'a. 'a t -> int = function Flat _ -> 0 | Deeper pairs -> Pairs.depth pairs
end
and Pairs = struct
  type 'a t = ('a * 'a) Nest.t
  let depth pairs = 1 + Nest.depth pairs
end

let () = Printf.printf "%d %d\n" (Church.to_int Church.two) (Nest.depth (Deeper (Flat (1, 2))))
