module rec A = struct let one () = ignore (B.sealed, B.field, B.annotated); 1 end
and B = struct
  type any = { any : 'a. unit -> 'a }
  let sealed () = let module M = (A : sig val one : unit -> 'a end) in (M.one () : string) (* error *)
  let field () = { any = A.one } (* error *)
  let annotated () = let f : 'a. unit -> 'a = A.one in (f () : string) (* error *)
end
