type +'a t = ..
module M : sig type 'a u = 'a t = .. end = struct type +'a u = 'a t = .. end
type 'a M.u += R of 'a ref
let r : _ t = R (ref [])
let () = match r with R r -> r := [1] | _ -> ()
let () = match r with R r -> List.iter print_string !r | _ -> ()
