type 'a key = ..
type _ key += Size : int key | Name : string key
type _ key += Length = Size

let default : type a. a key -> a option = function Size -> Some 0 | Name -> Some "none" | _ -> None

let fresh () =
  let exception Local in
  (Local, function Local -> true | _ -> false)

let () =
  let first, is_first = fresh () and second, _ = fresh () in
  Printf.printf "%d %s %b %b\n" (Option.get (default Length)) (Option.get (default Name))
    (is_first first) (is_first second)
