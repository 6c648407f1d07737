type t = Second.t
