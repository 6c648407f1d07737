module rec A = struct let first () = B.second (); 1 end
and B = struct
  let second () =
    let copy = A.first in
    ignore (copy () + 1);
    ignore (copy () ^ "") (* error *)
end
module rec C = struct let first () = D.second (); 1 end
and D = struct
  let second () =
    let module Copy = struct let it = C.first end in
    ignore (Copy.it () + 1);
    ignore (Copy.it () ^ "") (* error *)
end
