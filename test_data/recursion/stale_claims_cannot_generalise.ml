(* The claimed covariance is false. It is reported, whatever was generalised by it meanwhile. *)
module rec Cell : sig type +'a t val make : unit -> 'a t end = struct type 'a t = 'a list Slot.t let make () = Slot.make [] end (* error *)
and Slot : sig type 'a t val make : 'a -> 'a t end = struct type 'a t = 'a ref let make = ref end
