type 'a t = { mutable value : 'a }

let make value = { value }
let make_contended = make
let get cell = cell.value
let set cell value = cell.value <- value
let exchange cell value = let before = cell.value in cell.value <- value; before
let compare_and_set cell expected value = cell.value == expected && (cell.value <- value; true)
let fetch_and_add cell n = exchange cell (cell.value + n)
let incr cell = cell.value <- cell.value + 1
let decr cell = cell.value <- cell.value - 1
