module rec A = struct let id x = B.use (); x end
and B = struct
  let use () = ignore (A.id 1); ignore (A.id "one") (* error *)
end
module rec C = struct let get () = D.pass 1 end
and D = struct let pass x = let local () = ignore (C.get ()); x in local () end
let afterwards = D.pass "one" (* error *)
