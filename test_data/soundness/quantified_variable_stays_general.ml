let unknown : 'a. 'a -> _ = fun x -> x (* error *)
let named : 'a. 'a -> 'b = fun x -> x (* error *)

let rec solved : 'a. 'a -> 'a = fun x -> pass x (* error *)
and pass x = x + 0

let rec merged : 'a 'b. 'a -> 'b -> 'a = fun x y -> choose x y (* error *)
and choose x y = if true then x else y

let rec stored : 'a. 'a -> 'a = fun x -> swap x (* error *)
and swap =
  let cell = ref None in
  fun x ->
    let old = Option.value !cell ~default:x in
    cell := Some x;
    old

let outer () =
  let inner : 'a. 'a -> 'a = fun (x : 'a) -> x in (* error *)
  inner

module rec Group : sig end = struct
  module Cells = rec (X) struct
    let through : 'a. 'a -> 'a = fun x -> X.swap x (* error *)

    let swap =
      let cell = ref [] in
      fun x -> ignore (X.back ()); cell := !cell @ [ x ]; List.hd !cell

    let back () = X.through ()
  end
end
