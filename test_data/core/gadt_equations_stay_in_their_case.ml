type _ ty = Int : int ty | Text : string ty
type (_, _) eq = Refl : ('a, 'a) eq
let cast : type a b. (a, b) eq -> a -> b = fun Refl x -> x
let through_lists : type a b. (a list, b list) eq -> (a, b) eq = fun Refl -> Refl
let other_case : type a. a ty -> a = function Int -> 1 | Text -> 2 (* error *)
let afterwards : type a. a ty -> a -> int = fun t x -> (match t with Int -> () | Text -> ()); x (* error *)
let alternatives : type a. a ty -> a -> int = fun t x -> match t with Int | Text -> x (* error *)
let to_the_left : type a. a * a ty -> int = function 0, Int -> 0 | _ -> 1 (* error *)
let ambiguous (type a) (t : a ty) (x : a) = match t with Int -> if true then x else 0 | Text -> x (* error *)
let not_abstract (t : 'a ty) = match t with Int -> 0 | Text -> 1 (* error *)
let forged : (int, string) eq = Refl (* error *)
let in_a_handler : type a. (unit -> (a, int) eq) -> a -> int = fun f x -> match f () with Refl -> x | exception Exit -> x (* error *)
let before_the_default : type a. ?d:int -> (a, int) eq -> a -> int = fun ?(d = (0 : a)) Refl x -> x + d (* error *)
