type handler = { run : 'a. ([> `A ] as 'a) -> int }
let open_ = { run = (function `A -> 0 | _ -> 1) }
let closed = { run = (function `A -> 0) } (* warning *)
let extended = { run = (function `A -> 0 | `B n -> n | _ -> 1) } (* error *)
let annotated : 'a. ([> `A ] as 'a) -> int = function `B n -> n | _ -> 0 (* error *)
module M : sig val f : [> `A ] -> int end = struct let f = function `B n -> n | _ -> 0 end (* error *)
module N : sig val x : [< `A | `B ] end = struct let x = `A end (* error *)
module O : sig val f : [< `A of int ] -> int end = struct let f (`A s) = String.length s end (* error *)
