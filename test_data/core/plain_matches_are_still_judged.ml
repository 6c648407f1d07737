type light = Red | Amber of int * int | Green

let complete = function Red -> 0 | Amber (_, _) -> 1 | Green -> 2
let missing = function Red -> 0 | Green -> 2
let repeated = function Red -> 0 | Red -> 1 | Green -> 2
let needless = function Red -> 0 | Amber _ -> 1 | Green -> 2 | _ -> 3
let after_wildcard = function Red -> 0 | _ -> 1 | Green -> 2
let narrow = function Red -> 0 | Amber (0, _) -> 1 | Green -> 2
let guarded = function Red -> 0 | Amber (a, b) when a < b -> 1 | Green -> 2
