type 'a t = 'a list C.M.t
let inj : type a b. (a C.M.t, b C.M.t) Type.eq -> a -> b = fun Equal x -> x
let go () = List.iter print_int (inj C.M.eq 12345)
