type _ kind = Int : int kind
type any = Any : 'a -> any
type boxed = Boxed of { size : int; weight : int }
module type Source = sig val next : unit -> int end
module Flat = struct type t = { x : int; y : int } end
module Twin = struct include Flat type other = { x : int; y : int } end
module Frozen = struct type t = Flat.t = private { x : int; y : int } end

(* OCaml refuses each line that is marked, and accepts the others. *)
let hidden any = let[@inline] (Any _) = any in 0 (* warning *)
let equal (type a) (k : a kind) (n : a) = let[@inline] Int = k in n + 1 (* warning *)
let tagged (type a) (k : a kind) (n : a) = match k with Int -> if true then `Is n else `Is 0 (* warning *)
let delayed (type a) (k : a kind) (n : a) = match k with Int -> if true then lazy n else lazy 0 (* warning *)
let mixed = { Flat.x = 1; Twin.y = 2 } (* warning *)
let thawed = { Flat.x = 1; Frozen.y = 2 } (* warning *)
let copied () = Boxed { (assert false) with size = 1 } (* warning *)
let[@tail_mod_cons] rec full n = if n = 0 then `Leaf else `Node (full (n - 1), full (n - 1)) (* warning *)
let rec wider = (module struct let step = 1 let next () = let module S = (val wider : Source) in step end : Source) (* warning *)
let ( !# ) n = n (* warning *)

let plain any = let (Any _) = any in 0
let needless (k : int kind) = let[@inline] Int = k in 0
let annotated (type a) (k : a kind) (n : a) : [ `Is of int ] = match k with Int -> if true then `Is n else `Is 0
let outside (type a) (k : a kind) (n : a) m = match k with Int -> m = n && m = 0
let known : Flat.t = { Flat.x = 1; Twin.y = 2 }
let read { Flat.x; Frozen.y } = x + y
let[@tail_mod_cons] rec left n = if n = 0 then `Leaf else `Node (left (n - 1), (left [@tailcall]) (n - 1))
let rec exact = (module struct let next () = let module S = (val exact : Source) in S.next () end : Source)
let matched (type a) (k : a kind) (n : a) m = match k with Int -> (match Some (max 0 m) with Some x -> x = n | None -> true)
