module type S0 = sig type t val zero : t end
module type S1 = sig include S0 val next : t -> t end
module type S2 = sig include S1 val show : t -> string end
module type S3 = sig include S2 val last : t end
module Mix (X : S3) (Y : S3) = struct let _ = X.next Y.zero end

(* A type that is defined again is another type, however long the chain above it. *)
module type T4 = sig include S3 type t val fresh : t end
module type T5 = sig include T4 val use : t -> unit end
module type T6 = sig include T5 val more : t end
module Stale (X : T6) = struct let _ = X.use X.fresh, X.use X.zero end

module M0 : S0 = struct type t = int let zero = 0 end
module M1 = struct include M0 let one = zero end
module M2 = struct include M1 type t = Other end
module M3 = struct include M2 let other = Other end
module M4 = struct include M3 let more = other end
let _ : M4.t list = [ M4.other; M4.one ]
