(* A body may use a part of a constrained parameter whole, though its variables cannot be read off.
   It may not use them apart, in another part, or against the variance of that part. *)
module Key : sig type 'a t end = struct type 'a t = unit end
module Other : sig type 'a t end = struct type 'a t = 'a end

type 'k whole = Whole of 'v Key.t constraint 'k = 'v Key.t list
type 'k abbreviated = 'v Key.t option constraint 'k = 'v Key.t list

type 'k also_apart = Apart of 'v Key.t * 'v constraint 'k = 'v Key.t list (* error *)
type 'k another_head = Head of 'v Other.t constraint 'k = 'v Key.t list (* error *)
type 'k another_argument = Argument of 'v list Key.t constraint 'k = 'v Key.t list (* error *)
type +'k in_a_cell = Cell of 'v Key.t ref constraint 'k = 'v Key.t list (* error *)
type 'k part_of_a_phantom = 'v Other.t constraint 'k = 'v Other.t Key.t (* error *)
