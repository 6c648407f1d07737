module rec A : sig
  module B : sig module C : sig type 'a t val wrap : 'a -> 'a t end end
  val early : unit -> int
end = struct
  let early () = List.hd (A.B.C.wrap 7)
  module B = struct module C = struct type 'a t = 'a list let wrap x = [ x ] end end
end

let () = Printf.printf "%d\n" (A.early ())
