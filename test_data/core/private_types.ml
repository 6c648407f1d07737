module M : sig
  type number = private int
  type variant = private A of int
  type record = private { mutable field : int }
end = struct
  type number = int
  type variant = A of int
  type record = { mutable field : int }
end
let read (n : M.number) (M.A a) (r : M.record) = (n :> int) + a + r.field
let implicit (n : M.number) = n + 1 (* error *)
let made = (1 :> M.number) (* error *)
let constructed = M.A 1 (* error *)
let built = { M.field = 1 } (* error *)
let copied (r : M.record) = { r with field = 1 } (* error *)
let assigned (r : M.record) = r.field <- 1 (* error *)
type reopened = M.variant = A of int (* error *)
module Reopened : sig type variant = A of int end = M (* error *)
