(* A definition that raised raises again, and one that needs itself is undefined. *)
let attempt read =
  print_endline
    (match read () with
    | n -> string_of_int n
    | exception Undefined_recursive_module _ -> "undefined"
    | exception Failure reason -> reason)

let () =
  attempt (fun () ->
      let module Group = struct
        module rec Early : sig val n : int end = struct
          let () = attempt (fun () -> Late.n); attempt (fun () -> Late.n)
          let n = 0
        end
        and Late : sig val n : int end = struct let n = print_endline "once"; failwith "broken" + Early.n end
      end in
      Group.Early.n)

module type CALL = sig val call : int -> int end

module rec Rock : CALL = struct let call = Paper.call end
and Paper : CALL = struct let call = Scissors.call end
and Scissors : CALL = struct let call = Rock.call end

module rec Mirror : CALL = struct include Mirror end
module rec Wrapped : CALL = struct let call = Fun.id Wrapped.call end

let () = List.iter (fun call -> attempt (fun () -> call 0)) [ Rock.call; Mirror.call; Wrapped.call ]
