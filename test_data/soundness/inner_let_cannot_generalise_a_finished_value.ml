(* [remember] and [same] are finished before [first] is, and stay open all the same. *)
module rec M = struct
  let first = let _ = fun () -> M.cell in let _ = fun () -> M.same in ()
  let cell = let _ = fun () -> M.first in ref 0
  let remember =
    let _ = fun () -> M.cell in
    M.same (let last = ref None in fun x -> let old = !last in last := Some x; Option.value old ~default:x)
  let same = let _ = fun () -> M.remember in fun x -> x
end

let number = M.remember 1
let text = M.remember "one" (* error *)
