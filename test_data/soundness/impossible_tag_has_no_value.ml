let bare = function `Empty -> 0 | `Size -> 1
let both x = bare x + match x with `Size n -> n | `Empty -> 10
let _ = both `Size (* error *)
let _ = both (`Size 1) (* error *)
let mixed x = bare x + match x with `Size n -> n | `Size -> 1 | `Empty -> 0 (* error *)
