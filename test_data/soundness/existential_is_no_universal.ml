(* A field that holds a value of some type does not hold one of every type. *)
type 'a erased = int

module Some_type = struct type t = Pack : { pair : 'a. 'a erased * 'hidden } -> t end
module type Every = sig type t = Pack : { pair : 'b. int * 'b } -> t end
module type Hidden = sig type t = Pack : { pair : 'b. 'b erased * 'other } -> t end

module As_every : Every = Some_type (* error *)
module As_hidden : Hidden = Some_type
