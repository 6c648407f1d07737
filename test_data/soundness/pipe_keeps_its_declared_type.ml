external ( >> ) : int -> (int -> int) -> int = "%revapply"
external ( << ) : ('a -> 'a) -> 'a -> 'a = "%apply"

let _ = "text" >> String.length (* error *)
let _ = string_of_int << 1 (* error *)

let shared () =
  let cell = [] |> ref in
  cell := [ 1 ];
  cell := [ "one" ] (* error *)
