let covariant = List.rev []
let both = (1 :: covariant, "one" :: covariant)
let delayed = lazy []
let forced = (1 :: Lazy.force delayed, "" :: Lazy.force delayed)
type 'a cell = { mutable contents : 'a list }
type 'a sink = Sink of ('a -> unit)
let reference () = let r = ref [] in r := [ 1 ]; "" :: !r (* error *)
let record () = let r = { contents = [] } in r.contents <- [ 1 ]; "" :: r.contents (* error *)
let array () = let a = [| [] |] in a.(0) <- [ 1 ]; "" :: a.(0) (* error *)
let partial () = let f = List.map Fun.id in (f [ 1 ], f [ "" ]) (* error *)
let contravariant () = let (Sink f) = Fun.id (Sink ignore) in f 1; f "" (* error *)
let under_lazy () = let l = lazy (ref []) in Lazy.force l := [ 1 ]; "" :: !(Lazy.force l) (* error *)
let matched () = match ref [] with r -> r := [ 1 ]; "" :: !r (* error *)
let in_module () = let module M = struct let r = ref [] end in M.r := [ 1 ]; "" :: !M.r (* error *)
let opened () = let r = let open struct let r = ref [] end in r in r := [ 1 ]; "" :: !r (* error *)
let annotated : 'a. 'a list ref = ref [] (* error *)
let doubly_negative () = let f = Fun.id (fun k -> k [] |> ignore) in f (List.cons 1); f (List.cons "") (* error *)
