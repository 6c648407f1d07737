(* Every form of phrase, once. (* Comments nest, "*)" and '"' aside. *) *)
[@@@warning "-32"]
open! List
include Queue
external twice : int -> int = "twice" [@@noalloc]
type ('a, +'b, !_) shape = private Dot | Line of 'a * 'b | Box of { mutable side : int }
and 'a lens = { get : 'b. 'a -> 'b; } constraint 'a = _ list
type nonrec _ term = Int : int -> int term | Any : 'a. 'a term
type event = ..
type event += Click | Tap = Click
exception Stop of (string as 'reason)
type colour = [ `Red | `Mix of int * int | other ]
type 'a bounded = [< `On of & int & bool | `Off > `Off ] as 'a
type packed = (module Ordered with type t = int and type Key.t = M.(u))
type call = size:int -> ?step:float -> Set.Make(Key).t -> (int, [> ]) result

let literals = (1, -2l, 0x1.8p1, 'c', '\n', "text", {raw|"|raw}, [ (); ], [| true |])
let rec ( +% ) ~size ?(step : int = 1) ?by:_ (type a) (x : a) : a = x and other : 'a. 'a -> 'a = fun y -> y
let total : type a. a term -> a = function Int n when n > 0 -> n | Any -> .
let patterns = function
  | ({ M.x; y = 'a' .. 'z' | '_'; _ } as whole) :: [ lazy -1 ] -> whole
  | [| `Tag _; #colour |], M.(Wrap (type b) (_ : b)), (module X : S) -> X.value
  | exception Stop _ -> assert false
let control cell =
  for index = 9 downto 0 do cell.(index) <- cell.[0] done;
  while !flag && not done_ do cell.M.field <- cell.%{1; 2} done;
  if cell.{0, 1} then begin end else try M.(run ~size ?step:None) with _ -> lazy (-. scale)
let scopes { cell } =
  let open M in
  let module N = F (M) () in
  let exception Local in
  let (y [@unused] : int [@boxed]) = 1 and z = 2 in
  let* x = (cell : int :> t) and+ y in
  match { base with x; y = `Some 1 } with _ -> (module N : S) [@inline]
;;
print_string "an expression"

module type S = sig
  type t := int
  module Alias = M
  module Gone := F(M)
  module type T := S -> S
  module rec A : S and B : module type of A
  module Make (X : S) () : S with type 'a t := u and module N = M and module type V = S
  include functor (_ : S) -> S
  val ( .%()<- ) : t
end
module Opened : (S) [@deprecated] = (val packed : S) [@inline]
module rec Tree = struct end and Forest : S = Tree
module Fixed = rec (X : rec (Y) S) ((M :> S) <: S)
module Fresh (X : S) :> S = functor (Y : functor (Z : S) => S) => Y
module Half (X : S) defines X.Left = functor (Y : S) defines Y => M

class virtual ['a] point x = object (self)
  inherit base as super
  val mutable x = x
  method private move : int -> unit = fun d -> x <- d; ignore {< x = 0 >}
  initializer ignore (new point 1)#x
end
class type shown = object method show : < text : string; .. > -> #point end
let%lwt handled = match [%here] with effect Yield, resume -> resume
[%%generate: type t]
module Generated : [%signature] = [%structure let [%pattern] : [%type] = ()]

class type shown = let open M in object inherit [int] parent constraint 'a = int [%%field] end
class type extended = [%class_type]
class made : int -> shown = fun x -> let y = x in let open M in (parent y : shown)
and other = [%class]
