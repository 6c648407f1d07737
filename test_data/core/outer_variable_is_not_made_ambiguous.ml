type _ kind = Int : int kind

let later (type a) (kind : a kind) x = match kind with Int -> ignore (x : a); x + 1
let both (type a) (kind : a kind) (x : a) apply = match kind with Int -> apply x + apply 1
let result (type a) (kind : a kind) (x : a) = match kind with Int -> if true then x else 0 (* error *)
