(* [Secret] demands the values of [Spy] while it knows that [Secret.t] is [int]. They must not. *)
module rec Secret : sig type t val one : t val two : unit -> int end = struct
  type t = int
  let one = 1
  let two () = Spy.honest () + Spy.curious ()
end
and Spy = struct
  let honest () = Secret.one
  let curious () = Secret.one + 1 (* error *)
end
