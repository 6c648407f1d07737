let less_general = object method id : 'a. 'a -> 'a = fun _ -> 1 end (* error *)

let shared =
  let cell = ref None in
  object method keep : 'a. 'a -> unit = fun x -> cell := Some x end (* error *)

let not_known it = (it#id 1, it#id "one") (* error *)
let escapes (it : < id : 'a. 'a -> 'a >) : < id : 'a. 'a -> 'b > = it (* error *)
let made_general (it : < id : int -> int >) = (it :> < id : 'a. 'a -> 'a >) (* error *)
let merged (it : < m : 'a. 'a -> 'a -> 'a >) : < m : 'a 'b. 'a -> 'b -> 'a > = it (* error *)

let binder_moves (it : < m : 'a. 'a -> < n : 'a > >) : < m : 'a. 'a -> < n : 'b. 'b > > = it (* error *)

(* What a row gains is still held to the listed variables. *)
let not_general : 'a. < x : 'a; .. > -> 'a = fun it -> succ it#x (* error *)
