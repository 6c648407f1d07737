module rec A = struct
  let x = 1
  let early = A.x ^ string_of_int x
  let x = "last"
end
and B : sig val y : int val z : int end = struct
  let y = "shadowed"
  let z = B.y + 1
  include struct let y = String.length y end
end

let () = Printf.printf "%s %d\n" A.early B.z
