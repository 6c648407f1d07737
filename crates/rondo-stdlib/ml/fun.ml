external id : 'a -> 'a = "%identity"

exception Finally_raised of exn

let () =
  Printexc.register_printer (function
    | Finally_raised inner -> Some ("Fun.Finally_raised: " ^ Printexc.to_string inner)
    | _ -> None)

let const x _ = x
let compose f g x = f (g x)
let flip f x y = f y x
let negate p x = not (p x)

let protect ~(finally : unit -> unit) work =
  let clean_up () = try finally () with failure -> raise (Finally_raised failure) in
  match work () with
  | result -> clean_up (); result
  | exception failure -> clean_up (); raise failure
