class ['a] bag (items : 'a list) =
  object
    method fold : 'b. ('b -> 'a -> 'b) -> 'b -> 'b = fun step start -> List.fold_left step start items
  end

let numbers = new bag [ 1; 2; 3 ]
let () = Printf.printf "%d %s\n" (numbers#fold ( + ) 0) (numbers#fold (fun s n -> s ^ string_of_int n) "")

(* The annotation makes the method's type known, so each call takes its own instance. *)
let both (it : < id : 'a. 'a -> 'a >) = (it#id 1, it#id "one")
let identity = object method id : 'a. 'a -> 'a = fun x -> x end
let () = Printf.printf "%d %s\n" (fst (both identity)) (snd (both identity))

(* A class type tells the body which methods are polymorphic. *)
class type chooser = object method first : 'a. 'a -> 'a -> 'a end

class left = object (_ : #chooser) method first a _ = a end

let () = print_endline (if (new left)#first true false then (new left)#first "yes" "no" else "")

(* A field and a method may have the same universal type. *)
type field = { id : 'a. 'a -> 'a }

let field = { id = (fun x -> identity#id x) }
let special = (identity : < id : 'a. 'a -> 'a > :> < id : int -> int >)
let () = Printf.printf "%d\n" (special#id (field.id 7))

(* A row that an annotation does not list may still grow. *)
let get : 'a. < x : 'a; .. > -> 'a = fun it -> ignore (it#y + 1); it#x
let () = print_endline (get (object method x = "x" method y = 0 end))
