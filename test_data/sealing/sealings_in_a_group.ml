module type T = sig type t val x : t val show : t -> string end
module rec Strong :> T = struct
  type t = int
  let x = 1
  let show n = string_of_int (Pass.back n + 1)
end
and Pass = struct let back (x : Strong.t) = x end
and View = (struct type t = int let x = Base.n let show = string_of_int end <: T)
and Base = struct let n = 5 let more () = View.x + 1 end

let () = Printf.printf "%s %d\n" (Strong.show Strong.x) (Base.more ())
