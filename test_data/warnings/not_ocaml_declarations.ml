(* OCaml refuses each line that is marked, and accepts the others. *)
module Hides : sig type n type p = { x : n } end = struct type n = float type p = { x : n } end (* warning *)
module Repeats = struct module F (N : sig type t end) = struct type p = { x : N.t } end type p = F(Float).p = { x : float } end (* warning *)
module Narrow : sig type t [@@immediate] end = struct type t [@@immediate64] end (* warning *)
module Claims = struct type wide [@@immediate64] type t = wide [@@immediate] end (* warning *)
type both = Both of int [@@unboxed] [@@boxed] (* warning *)
type 'a dropped = int and knot = knot dropped (* warning *)
module _ = struct type 'a rose = [ `Rose of 'a same rose ] and 'a same = 'a end (* warning *)
module type Equal = sig val x : 'a 'b. ('a as 'b) -> 'b end (* warning *)
module type Unlisted = sig val x : 'a. 'a -> _ list end (* warning *)
type pair = Pair : 'a. 'a * _ -> pair (* warning *)
module type Defines = sig type t := Leaf end (* warning *)
module type Removes = sig type 'a t constraint 'a = 'b list end with type 'a t := unit (* warning *)
module Again = struct exception Stop include struct exception Stop end end (* warning *)
module Weak (X : sig type t val x : t end) = struct let cell = ref (`Is X.x) end (* warning *)

module Shows : sig type n = private float type p = { x : n } end = struct type n = float type p = { x : n } end
module Together : sig type n type p = { x : n } end = struct type n = float and p = { x : n } end
module Wide : sig type t [@@immediate64] end = struct type t [@@immediate] end
module Earlier = struct type 'a dropped = int type knot = knot dropped end
module type Row = sig val x : 'r. ([> `A ] as 'r) -> 'r end
module type Renames = sig type 'a t constraint 'a = 'b list end with type 'a t := 'a option
module After = struct include struct exception Stop end exception Stop end
