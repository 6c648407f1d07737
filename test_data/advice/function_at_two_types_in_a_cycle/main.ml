let rec is_verbose () = size () > 0 && wrong () > 0

and size () =
  Log.around "print" print_int 1;
  Log.around "length" String.length "text" (* error *)

(* No annotation would mend this. *)
and wrong () = Log.plus_one "one" (* error *)
