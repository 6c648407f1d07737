type (_, _) eq = Refl : ('a, 'a) eq
let partial : type a. a -> (a, int) eq -> int = fun x Refl -> x
let shared : type a. (a, int) eq option -> a -> int = fun proof x -> let f = match proof with Some Refl -> (fun (y : a) -> y) | None -> Fun.id in f x (* error *)
let leaked (type a) (proof : (a, int) eq) = let cell = ref [] in (match proof with Refl -> cell := [ (1 : a); 2 ]); cell (* error *)
let sibling (type a) (proof : (a, int) eq) (x : a) = let Refl = proof and y = x + 1 in y (* error *)
