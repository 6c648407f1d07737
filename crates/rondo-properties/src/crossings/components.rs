//! What a module may hold: everything whose layout the two compilers must agree on.

/// Each `#` stands for a number of its own, and `§` for the `#` of a method's call.
pub(super) struct Component {
    pub specification: &'static str,
    pub definition: &'static str,
    /// An integer that is worked out from the component of the module `P`.
    pub reading: &'static str,
}

const fn component([specification, definition, reading]: [&'static str; 3]) -> Component {
    Component { specification, definition, reading }
}

pub(super) const COMPONENTS: &[Component] = &[
    component([
        "val v# : int",
        "«let v# = #¦let v# = 0 let v# = v# + Log.note #¦include struct let v# = # end»",
        "P.v#",
    ]),
    component([
        "val f# : int -> int -> int",
        "«let f# a b = a - b¦let f# = let k = Log.note # in fun a b -> k * a - b¦external f# : int -> int -> int = \"%subint\"»",
        "«P.f# # 2¦List.fold_left P.f# # [1; 2]»",
    ]),
    component([
        "external e# : int -> int = \"%succint\"",
        "external e# : int -> int = \"%succint\"",
        "«P.e# #¦List.hd (List.map P.e# [#])»",
    ]),
    component([
        "val l# : ?by:int -> from:int -> unit -> int",
        "let l# ?(by = #) ~from () = from - by",
        "«P.l# ~from:1 ()¦(P.l# ~by:2) ~from:1 ()¦P.l# () ~from:3»",
    ]),
    component([
        "type r# = { x# : float; mutable y# : float } val r# : r# val sum# : r# -> float",
        "type r# = { x# : float; mutable y# : float } let r# = { x# = 1.5; y# = #. } let sum# { x#; y# } = x# +. y#",
        "(P.r#.P.y# <- 2.5; int_of_float (P.sum# «P.r#¦{ P.r# with P.x# = 7.5 }¦{ P.x# = 1.; y# = P.r#.P.x# }»))",
    ]),
    component([
        "type u# = U# of float [@@unboxed] type w# = { a# : u#; b# : float } val w# : w#",
        "type u# = U# of float [@@unboxed] type w# = { a# : u#; b# : float } let w# = { a# = U# 2.; b# = #. }",
        "(let { P.a# = P.U# a; b# } = P.w# in int_of_float (a *. b#))",
    ]),
    component([
        "type s# = A# | B# of int * string | C# | D# of { mutable n# : int; f# : float } val s# : s# list",
        "type s# = A# | B# of int * string | C# | D# of { mutable n# : int; f# : float } let s# = [C#; B# (#, \"ab\"); A#; D# { n# = 1; f# = 2. }]",
        "List.fold_left (fun sum -> function P.A# -> 2 * sum | P.C# -> sum + 1 | P.B# (n, s) -> sum + n + String.length s | P.D# d -> d.n# <- d.n# + sum; d.n# + int_of_float d.f#) 0 (P.B# (1, \"\") :: P.s#)",
    ]),
    component([
        "exception E# of int * int exception K# val fail# : int -> int",
        "exception E# of int * int «exception K#¦exception K# = Exit» let fail# n = raise (if n = 0 then K# else E# (n, #))",
        "(try P.fail# «0¦1» with P.E# (a, b) -> a - b | P.K# -> 5)",
    ]),
    component([
        "type o# = .. type o# += O# of int | Q# val o# : o# -> int",
        "type o# = .. type o# += O# of int | Q# let o# = function O# n -> n | Q# -> 1 | _ -> 2",
        "«P.o# (P.O# #)¦P.o# P.Q#¦(let module X = struct type P.o# += X end in P.o# X.X)»",
    ]),
    component([
        "val z# : int Lazy.t",
        "let z# = lazy «(Log.note #)¦#»",
        "«Lazy.force P.z#¦(match P.z# with lazy n -> n)»",
    ]),
    component([
        "val t# : (int -> string -> string, unit, string) format",
        "let t# : (int -> string -> string, unit, string) format = \"%0#d<%s>\"",
        "String.length (Printf.sprintf P.t# # \"x\")",
    ]),
    component([
        "val p# : [ `Off | `On of int * int ] array val a# : float array",
        "let p# = [| `Off; `On (#, 1) |] let a# = «[| 0.5; #. |]¦Array.make 2 3.»",
        "(match P.p#.(1) with `Off -> 0 | `On (a, b) -> a - b + int_of_float P.a#.(1))",
    ]),
    component([
        "class c# : int -> object val mutable n : int method get : int method step : unit end",
        "class c# start = «¦let k = Log.note # in »object (self) val mutable n = start method get = n method step = n <- self§get + # end",
        "(let o = «new P.c# 1¦object inherit P.c# 2 as super method! get = super§get + n end» in o§step; o§get)",
    ]),
    component([
        "module N# : sig val b : int val a : int end",
        "«module N# = struct let a = # let secret = 0 let b = 1 end¦module H# = struct let b = 1 let a = # let last = 0 end module N# = H#»",
        "(P.N#.a - P.N#.b)",
    ]),
    component(["module L# = List", "module L# = List", "P.L#.length [#]"]),
    component([
        "module F# (_ : sig val a : int val b : int end) : sig val d : int val c : int end",
        "module F# (X : sig «val b : int val a : int¦val b : int» end) = struct let c = Log.note X.b let hidden = 0 let d = # end",
        "(let module R = P.F# (struct let other = 0 let b = 2 let a = 3 end) in R.c - R.d)",
    ]),
    component([
        "module G# () : sig exception X val next : unit -> int end",
        "module G# () = struct let count = ref # let next () = incr count; !count exception X end",
        "(let module R = P.G# () in ignore (R.next ()); try raise R.X with R.X -> R.next ())",
    ]),
    component([
        "module type T# = sig val a : int val b : int end val k# : (module T#) val see# : (module T#) -> int",
        "module type T# = sig val a : int val b : int end let k# = (module struct let b = # let a = 1 end : T#) let see# (module T : T#) = T.a - T.b",
        "«P.see# P.k#¦P.see# (module struct let b = 1 let a = 9 end)¦(let module T = (val P.k#) in T.b)»",
    ]),
    component([
        "module S# : Set.S with type elt = int",
        "module S# = Set.Make («Int¦struct type t = int let compare a b = compare b a end»)",
        "P.S#.min_elt (P.S#.of_list [#; 4; 9])",
    ]),
];

/// What a definition has besides, which no signature shows.
pub(super) const SECRETS: &[&str] = &[
    "let secret# = Log.note #",
    "let () = ignore (Log.note #)",
    "exception Secret#",
    "external secret# : int -> int = \"%predint\"",
    "module Secret# = struct let v = # end",
    "module Alias# = String",
    "class secret# = object end",
    "open struct let secret# = # end",
    "exception Shadowed# type shadowing# = Shadowed#",
];
