(* `int Key.t` may be `string Key.t`. So it does not tell a pattern what its variable is. *)
module Key : sig type 'a t end = struct type 'a t = unit end

type _ plain = Plain : int Key.t plain
let directly (type a) (Plain : a Key.t plain) : a = 1 (* error *)

type _ before = Before : 'v -> ('v Key.t * 'v) before
let key_first (type a) (Before _ : (int Key.t * a) before) : a = 1 (* error *)

type (_, _) apart = Apart : 'v -> ('v Key.t, 'v list) apart
let in_two_indices (type a) (Apart _ : (int Key.t, a) apart) : a = [ 1 ] (* error *)

type _ nested = Nested : 'v -> ('v list Key.t -> 'v) nested
let deeper (type a) (Nested _ : (int list Key.t -> a) nested) : a = 1 (* error *)

let payload (type a) (Before value : (int Key.t * a) before) : int = value (* error *)
let honest_payload (type a) (Before value : (int Key.t * a) before) : a = value

module Injective : sig type !'a t end = struct type 'a t = 'a list end
type _ sure = Sure : 'v -> ('v Injective.t * 'v) sure
let follows (type a) (Sure _ : (int Injective.t * a) sure) : a = 1
