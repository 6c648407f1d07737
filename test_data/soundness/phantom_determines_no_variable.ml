(* An abbreviation that drops its argument tells nothing of it. *)
type 'a erased = unit
type ('a, 'b) left = 'a
module Opaque : sig type 'a t end = struct type 'a t = unit end

type 'k by_a_phantom = 'v constraint 'k = 'v erased (* error *)
type 'k by_a_projection = 'v list constraint 'k = ('u, 'v) left (* error *)
type 'k by_an_abstract_type = 'v constraint 'k = 'v Opaque.t (* error *)
type 'k in_a_record = { held : 'v } constraint 'k = 'v erased list (* error *)
type 'k by_an_optional_tag = 'v constraint 'k = [< `Some of 'v | `None ] (* error *)

(* The variable comes from the option, so the phantom beside it cannot change it. *)
type 'k beside = 'v constraint 'k = 'v erased * 'v option
let misread (x : (string erased * int option) beside) : string = x (* error *)
let read (x : (string erased * int option) beside) : int = x

type 'a tag = Tag
type 'k by_a_datatype = 'v constraint 'k = 'v tag
let untag (x : int tag by_a_datatype) : int = x
