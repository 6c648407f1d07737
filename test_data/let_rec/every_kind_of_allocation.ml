[@@@warning "-a"]

type keep = Nothing | Keep : 'a -> keep
type event = ..
type event += Quit | Key of int * event | Mouse of { at : int; next : event }
type chain = Link of { id : int; next : chain } | Pair of int * chain
type box = { held : chain } [@@unboxed]
type cell = { mutable uses : int; self : cell }
module type Keeps = sig val kept : keep end
module type Counts = functor (N : sig val n : int end) -> sig val sum : int end

let say = Printf.printf "%s: %b\n"
let kept (module M : Keeps) = M.kept <> Nothing

(* Blocks. *)
let rec key = Key (1, mouse) and mouse = Mouse { at = 2; next = key }
let rec link = Link { id = 1; next = pair } and pair = Pair (2, link)
let rec boxed = { held = Pair (3, (let _ = boxed in link)) }
let rec cell = { uses = 0; self = cell }
let rec tagged = `More (Keep tagged)
let rec reference = ref (Keep reference)
let rec row = [| Keep row; Nothing |]
let rec folded = let _ = Keep folded in (1, "two")
let () = say "extensions" (match key with Key (1, Mouse m) -> m.next == key | _ -> false)
let () = say "variants" (match boxed.held with Pair (3, Link l) -> l.next == pair | _ -> false)
let () = say "others" (cell.self == cell && Array.length row = 2 && folded = (1, "two"))

(* Constants: the names that they mention are garbage at once. *)
let rec quit = let _ = Some quit in Quit
let rec local = let exception Mine in let _ = fun () -> raise local in Mine
let rec named = let _ = Keep named in [%extension_constructor Quit]
let rec empty = let _ = Keep empty in [||] and holder = Some empty
let () = say "constants" (quit == Quit && holder = Some [||] && named == [%extension_constructor Quit])
let () = say "local exception" (try raise local with e -> e == local)

(* Functions. *)
let rec add = let calls = ref 0 in fun a b -> incr calls; if a = 0 then b + !calls else add (a - 1) b
let rec (_ as down) = fun n -> n = 0 || down (n - 1)
let choose ~first ~second = first () + second
let rec partial = let _ = Keep partial in choose ~second:2
let () = say "functions" (add 2 10 = 13 && down 3 && partial ~first:(fun () -> 1) = 3)

(* A suspension that also has another name is still computed once. *)
let runs = ref 0
let rec shared = let inner = lazy (incr runs; (Keep shared, fun () -> ())) in inner
let rec twice = let rec inner = lazy (incr runs; fun () -> ignore (Lazy.force inner, twice)) in inner
let () = ignore (Lazy.force shared); Lazy.force twice (); say "suspensions" (!runs = 2)

(* Packages. *)
let rec direct = (module struct let hidden = 0 let kept = Keep direct end : Keeps)
let rec again = (module (val (module struct let kept = Keep again end : Keeps)) : Keeps)
let rec inside =
  (module struct let kept = Keep (module (val inside : Keeps) : Keeps) end : Keeps)
let rec counts =
  let module F (N : sig val n : int end) = struct
    let sum =
      if N.n = 0 then 0
      else
        let module Rest = (val counts : Counts) (struct let n = N.n - 1 end) in
        N.n + Rest.sum
  end in
  (module F : Counts)
module Four = (val counts) (struct let n = 4 end)
let () = say "packages" (kept direct && kept again && kept inside && Four.sum = 10)

(* Packing runs no definition of a module that is still being initialised. *)
module type Two = sig val one : int val two : int end
module rec Early : sig val both : (module Two) end = struct
  let rec both = (module struct let one = 1 include Late end : Two)
end
and Late : sig val two : int end = struct
  let two = let module Both = (val Early.both) in Both.one + 1
end
let () = let module Both = (val Early.both) in say "unfinished" (Both.two = 2)

(* A suspension reads nothing, not even a constructor. *)
module type Fails = sig exception Failed end
let rec failure = let module F = (val fails : Fails) in Some (lazy F.Failed)
and fails = (module struct exception Failed end : Fails)
let () = let module F = (val fails) in say "delayed" (Lazy.force (Option.get failure) == F.Failed)
