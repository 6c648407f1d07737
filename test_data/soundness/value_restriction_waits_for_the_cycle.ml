module rec B = struct let mk () = ignore (fun () -> A.r); ref None end
and A = struct let r = B.mk () end
let () = A.r := Some 1; match !A.r with Some s -> print_string s | None -> ()
