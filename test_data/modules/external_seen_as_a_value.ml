module M : sig val length : string -> int val equal : float -> float -> bool val get : 'a array -> int -> 'a end = struct
  external length : string -> int = "%string_length"
  external equal : 'a -> 'a -> bool = "%equal"
  external get : 'a array -> int -> 'a = "%array_safe_get"
end
let () = Printf.printf "%d %b %.1f\n" (M.length "abc") (M.equal nan nan) (M.get [| 1.5 |] 0)
