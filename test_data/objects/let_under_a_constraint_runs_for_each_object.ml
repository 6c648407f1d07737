(* Only the `let`s with which a class starts are shared, so this one may be generalised. *)
class type ['a] cell = object method swap : 'a -> 'a option end

class ['a] c : ['a] cell =
  let kept = ref None in
  object
    method swap x = let old = !kept in kept := Some x; old
  end

class ['a] heir = object inherit ['a] c end

let first = (new c)#swap 1 and second = (new heir)#swap 1.0
let () = print_endline (Option.value ((new c)#swap "") ~default:"nothing shared")
let () = assert (first = None && second = None)
