(* Checking the coercion leaves the class as general as it was. *)
class ['a] c (x:'a) = object (self) method x = x method reg (f : 'a c -> unit) = f (self :> 'a c) end
let a = (new c 1)#x + 1 let b = (new c "")#x ^ ""
