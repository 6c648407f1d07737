module type S = sig module M : sig val text : string end module N : sig end end
module Make (X : S) defines X.M = struct let text = "own" include X.N end
module L = rec (X) struct module M = Make (X) module N = struct let text = 1 end end

let () = print_endline L.M.text
