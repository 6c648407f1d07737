module Make (_ : sig end) = struct exception Full end
module Left = Make (Int)
module Right = Make (Int)

let () = try raise Right.Full with Left.Full -> print_string "left" | Right.Full -> print_string "right"
