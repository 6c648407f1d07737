module rec Writer = struct let () = Store.cell := [ 1 ] end
and Store = struct let cell = ref [] end
and Reader = struct let read () : string list = !Store.cell end (* error *)

module rec A = struct let get () = B.cell end
and B = struct let cell = let cell = ref [] in ignore A.get; cell end
let () = A.get () := [ 1 ]
let read () : string list = !(A.get ()) (* error *)

module rec C = struct let cell = let cell = ref [] in ignore D.get; cell end
and D = struct let get () = C.cell end
let () = D.get () := [ 1 ]
let read_again () : string list = !(D.get ()) (* error *)

module rec Claimed : sig val cell : 'a list ref end = struct let cell = ref [] end (* error *)
module rec Annotated = struct let cell : 'a. 'a list ref = ref [] end (* error *)
