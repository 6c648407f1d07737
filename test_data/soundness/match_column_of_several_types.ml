(* Under equations, one column holds heads of several types. No part of a value is read for a
   row before the witnesses to its left have matched. *)
type shape = Dot | Line of int
type word = Blank | Word of string * string * string
type point = { x : int; y : int; label : string }
type event = ..
type event += Click of string

type _ ty =
  | Int : int ty
  | Char : char ty
  | Text : string ty
  | Float : float ty
  | Long : int64 ty
  | Shape : shape ty
  | Words : word ty
  | List : int list ty
  | Pair : (int * int) ty
  | Point : point ty
  | Tags : [ `Off | `On of string ] ty
  | Array : int array ty
  | Later : string Lazy.t ty
  | Event : event ty

let describe : type a. a ty -> a -> bool -> string =
 fun ty value flag ->
  match (ty, value, flag) with
  | _, _, false -> "off"
  | Int, 0, _ -> "zero"
  | Char, '\000', _ -> "nul"
  | Shape, Dot, _ -> "dot"
  | Words, Blank, _ -> "blank"
  | Shape, Line 1, _ -> "unit line"
  | Words, Word (_, _, last), _ -> last
  | List, [ _ ], _ -> "singleton"
  | Tags, `On text, _ -> text
  | Pair, (_, 2), _ -> "pair"
  | Point, { label = "origin"; _ }, _ -> "origin"
  | Later, (lazy text), _ -> text
  | Text, "a", _ -> "letter"
  | Float, 1.5, _ -> "float"
  | Long, 1L, _ -> "long"
  | Array, [| _ |], _ -> "cell"
  | Event, Click text, _ -> text
  | _ -> "other"

(* Each row has a witness of its own, so a switch on the first finds the others untested. *)
let crossed : type a. a ty -> a ty -> a ty -> a -> string =
 fun first second third value ->
  match (first, second, third, value) with
  | Shape, _, _, Dot -> "dot"
  | _, Words, _, Word (_, _, last) -> last
  | _, _, Tags, `On text -> text
  | _, Int, _, 0 -> "zero"
  | Pair, _, _, (_, 2) -> "pair"
  | _, Point, _, { label = "origin"; _ } -> "origin"
  | _, _, Later, (lazy text) -> text
  | Text, _, _, "a" -> "letter"
  | _, Array, _, [| _ |] -> "cell"
  | _, _, List, [] -> "empty"
  | _ -> "other"

type any = Any : 'a ty * 'a -> any

let samples =
  [ Any (Int, 0); Any (Int, 1); Any (Char, '\000'); Any (Text, "a"); Any (Float, 1.5);
    Any (Long, 1L); Any (Shape, Dot); Any (Shape, Line 1); Any (Shape, Line 2);
    Any (Words, Blank); Any (Words, Word ("a", "b", "c")); Any (List, []); Any (List, [ 1 ]);
    Any (Pair, (1, 2)); Any (Pair, (1, 3)); Any (Point, { x = 0; y = 2; label = "origin" });
    Any (Tags, `Off); Any (Tags, `On "on"); Any (Array, [| 1 |]); Any (Later, lazy "late");
    Any (Event, Click "click") ]

let () =
  List.iter
    (fun (Any (ty, value)) ->
      print_endline (describe ty value true ^ ", " ^ crossed ty ty ty value))
    samples

(* The witness may be a field declared earlier, an extension, or lie under an unboxed constructor. *)
type 'a tagged = { left : 'a ty; right : 'a ty; content : 'a }
type _ key = ..
type _ key += Shape_key : shape key | Word_key : word key
type _ only_word = Only : unit -> word only_word [@@unboxed]

let fields : type a. a tagged -> string = function
  | { content = Line _; left = Shape; _ } -> "line"
  | { content = Blank; right = Words; _ } -> "blank"
  | _ -> "other"

let extensions : type a. a key * a -> string = function
  | Shape_key, Line _ -> "line"
  | Word_key, Word (_, _, last) -> last
  | _ -> "other"

let unboxed : type a. a ty * a only_word option * a -> string = function
  | Shape, _, Dot -> "dot"
  | _, Some (Only _), Word (_, _, last) -> last
  | _ -> "other"

let () =
  print_endline (fields { left = Shape; right = Shape; content = Dot });
  print_endline (extensions (Word_key, Word ("a", "b", "c")));
  print_endline (unboxed (Shape, None, Line 1));
  print_endline (unboxed (Words, Some (Only ()), Word ("a", "b", "c")))

(* These types share their layouts two by two, but for what lies under the heads. *)
type short = No_short | Short of int
type long = No_long | Long_one of int * int * string

type _ twin =
  | Short_twin : short twin
  | Long_twin : long twin
  | Small : (int * int) twin
  | Large : (string Lazy.t * int * int * string) twin
  | Number : int Lazy.t twin
  | Nested : string option Lazy.t twin

let twins : type a. a twin -> a twin -> a -> string =
 fun first second value ->
  match (first, second, value) with
  | Short_twin, _, Short 0 -> "short"
  | _, Long_twin, Long_one (_, _, "last") -> "long"
  | _, Long_twin, No_long -> "no long"
  | Small, _, (0, _) -> "small"
  | _, Large, ((lazy "first"), _, _, "last") -> "large"
  | Number, _, (lazy 0) -> "number"
  | _, Nested, (lazy (Some "inner")) -> "nested"
  | _ -> "other"

let () =
  let both twin value = print_endline (twins twin twin value) in
  both Short_twin (Short 1);
  both Short_twin No_short;
  both Long_twin (Long_one (0, 0, "last"));
  both Small (1, 1);
  both Large (lazy "first", 0, 0, "last");
  both Number (lazy 1);
  both Nested (lazy (Some "inner"))

(* A polymorphic field gives a column several types with no equation at all. *)
type nothing = { none : 'a. 'a option }

let () =
  match { none = None } with
  | { none = Some 0 } | { none = Some Dot } | { none = Some (`On _) } | { none = Some (Line _) } -> ()
  | _ -> print_endline "none"
