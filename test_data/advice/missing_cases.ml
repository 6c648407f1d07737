type day = Mon | Tue | Wed | Thu | Fri | Sat | Sun | Holiday of string
type _ term = Int : int term | Zero : int term | One : int term | Truth : bool term

let many = function Mon -> 1
let pairs = function true, true -> 1 | false, false -> 0
let lists = function [ _ ] -> 1
let typed : int term -> int = function Int -> 0
let tags : [ `A | `B | `C of int ] * bool -> int = function `A, _ -> 0 | _, true -> 1
