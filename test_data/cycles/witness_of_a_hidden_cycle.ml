module rec Rose : sig type t val proof : (t, t list) Type.eq end = struct
  type t = Rose.t list
  let proof = Type.Equal
end

let cast : type a b. (a, b) Type.eq -> b -> a = fun Equal x -> x
let uncast : type a b. (a, b) Type.eq -> a -> b = fun Equal x -> x
let leaf = cast Rose.proof []
let () = Printf.printf "%d\n" (List.length (uncast Rose.proof (cast Rose.proof [ leaf; leaf ])))
