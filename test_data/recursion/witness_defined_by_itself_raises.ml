module rec Proof : sig val it : (int, string) Type.eq Lazy.t end = struct let it = Other.it end
and Other : sig val it : (int, string) Type.eq Lazy.t end = struct let it = Proof.it end

let cast : type a b. (a, b) Type.eq Lazy.t -> a -> b = fun (lazy Equal) x -> x
let () = print_endline (cast Proof.it 1)
