let bare = function `Empty -> 0 | `Size -> 1
let sized = function `Empty -> 0 | `Size n -> n

let with_argument x = bare x + match x with `Size 0 -> 0 | `Size n -> n | `Empty -> 10
let without x = sized x + match x with `Size -> 0 | `Empty -> 20
let () = Printf.printf "%d %d\n" (with_argument `Empty) (without `Empty)
