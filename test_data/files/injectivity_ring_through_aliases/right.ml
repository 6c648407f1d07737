(* This names `Left` nowhere. *)
type 'a t = 'a Pick.Of(All).t
