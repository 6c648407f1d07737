let get () = Id.first
let peek () = Id.first + 1 (* error *)
let unlisted () = Id.hidden (* error *)
