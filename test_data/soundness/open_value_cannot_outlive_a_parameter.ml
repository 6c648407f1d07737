module type T = sig type t val v : t end
module rec B = struct let r = ignore (fun () -> I.put); ref None end
and A = struct
  module F (X : T) = struct
    let put : _ = fun () -> B.r := Some X.v
    let get () : X.t = Option.get !B.r
  end
end
and I = A.F (struct type t = int let v = 1 end)
module S = A.F (struct type t = string let v = "a" end)
let () = I.put (); print_string (S.get ())
