(* flags: --cycles guarded *)
module type T = sig type t end
module Const (_ : T) : T = struct type t = unit end
module rec Forest : T = struct type t = Tree.t list end (* error *)
and Tree : T = struct type t = Node of Forest.t end
module rec Fixed : T = Const (Fixed) (* error *)
module rec Rose : T = struct type t = Rose.t list end (* error *)
type variant = [ `Next of variant ] (* error *)
