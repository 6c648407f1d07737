(* The row could be no parameter of the type, since it holds the field's own variable. *)
type reader = { read : 'a. 'a -> [> `Item of 'a ] -> 'a }

let reader = { read = (fun default -> function `Item x -> x | _ -> default) }
let () = Printf.printf "%d %s\n" (reader.read 0 (`Item 1)) (reader.read "none" `Other)
