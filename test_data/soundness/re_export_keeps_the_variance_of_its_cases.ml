type +'a t = ..
type 'a u = 'a t = ..
type 'a u += R of 'a ref
let r : _ t = R (ref [])
let () = match r with R r -> r := [1] | _ -> ()
let () = match r with R r -> List.iter print_string !r | _ -> ()
