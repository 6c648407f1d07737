(* A functor's result may name a hidden type of its parameter. That type is the argument's own, so
   two arguments do not share it. *)
module Make () = struct
  open struct type token = Token of int end
  let token = Token 1
  let spend (Token n) = n
end
module First = Make ()
module type Wallet = module type of First
module Second : Wallet = First

module Use (W : Wallet) = struct let token = W.token let spend = W.spend end
module Of_first = Use (First)
module Of_second = Use (Second)
module Again = Use (Second)

let own = Of_first.spend Of_first.token + Of_second.spend Second.token + Again.spend Of_second.token
let crossed = Of_first.spend Of_second.token (* error *)

module Two (A : Wallet) (B : Wallet) = struct
  module Of_a = Use (A)
  module Of_b = Use (B)
  let own = A.spend Of_a.token
  let crossed = Of_a.spend Of_b.token (* error *)
  let with_the_model = First.spend Of_a.token (* error *)
end
