let say = print_endline

class widget = let () = say __FUNCTION__ in object
  val made = say __FUNCTION__
  method plain = say __FUNCTION__
  method nested () = (fun () -> say __FUNCTION__) (); let local () = say __FUNCTION__ in local ()
  initializer say __FUNCTION__
end

let () = let w = new widget in w#plain; w#nested ()
let immediate = object method name = __FUNCTION__ end
let ( +! ) () () = __FUNCTION__
let () = say immediate#name; say (() +! ())
