(* The alias is the very record that was matched, so its handler still takes a string. *)
type 'payload handler = { handle : 'row. ([< `Message of 'payload ] as 'row) -> unit }

let same ({ handle = _ } as handler) = handler
let printer = { handle = (fun (`Message text) -> print_endline text) }

let () = (same printer).handle (`Message 1) (* error *)
let () = (same printer).handle (`Message "one")
