let say text value = print_string (text ^ " "); value
let step () = print_string "| "

(* What follows a parameter runs as soon as that is given. *)
class staged ?(bonus = say "default" 1) ~scale x =
  let y = say "let" (x + 1) in
  fun z -> object
    val total = say "val" ((y + z + bonus) * scale)
    initializer say "init" ()
    method total = total
  end

let () =
  let a = new staged ~scale:2 in step ();
  let b = a 1 in step ();
  print_int (b 3)#total; print_newline ()

(* Only the leading [let]s belong to the class. *)
class shared = let n = say "once" (ref 0) in let open List in let m = say "too" (length []) in
  object method n = incr n; !n + m end
class each : object method n : int end = let n = say "each" (ref 0) in object method n = incr n; !n end
class applied = (let n = say "head" 1 in fun x -> object method n = n + x end) (say "argument" 1)

let () =
  step ();
  List.iter (fun make -> print_int (make ())#n; print_int (make ())#n; step ())
    [ (fun () -> new shared); (fun () -> new each); (fun () -> new applied) ];
  print_newline ()

(* Variables and parents in their order, and then all the initialisers. *)
class fields = object
  val a = say "a" 1
  initializer say "first" ()
  inherit let q = say "q" 1 in object val b = say "b" q initializer say "second" () end
  inherit staged ~scale:(say "scale" 1) (say "x" 2) (say "z" 3)
  val c = say "c" 1
  initializer print_int (a + b + c)
end

let () = ignore (new fields); print_newline ()

(* A class that only passes arguments on runs its [let]s again for an heir. *)
class holder (cell : int ref) = object method bump = incr cell; !cell end
class passes = let cell = say "cell" (ref 0) in holder cell
class heir = object inherit passes end
class labelled = staged 1

let () = List.iter (fun o -> print_int o#bump) [ new passes; new passes; new heir; new heir ]
let () = print_int (new labelled ~scale:3 1)#total; print_newline ()

(* Arguments, from the right, and then the object; a copy, and then its changes from the left. *)
let () =
  let o = object
    val mutable x = 0
    val y = 0
    val z = 0
    method add a b = a + b
    method changed = {< z = say "z" 1; y = say "y" (x <- 5; 2) >}
    method digits = (100 * x) + (10 * y) + z
  end in
  ignore ((say "object" o)#add (say "left" 1) (say "right" 2));
  let copy = o#changed in
  Printf.printf "%d %d\n" copy#digits o#digits
