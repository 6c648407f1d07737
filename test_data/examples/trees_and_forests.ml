(* Two abstract types, each defined from the other.

   Inside [Tree], the type that [Forest] calls [Tree.t] is known to be a pair; inside [Forest],
   [Forest.t] is known to be a list. Nobody else knows either. OCaml refuses this program, because
   there a module does not recognise its own abbreviation when a sibling hands it back. *)

module rec Tree : sig
  type 'a t
  val node : 'a -> 'a Forest.t -> 'a t
  val map : ('a -> 'b) -> 'a t -> 'b t
  val height : 'a t -> int

  (* Moves the last child up to the root, and the old root down beneath it. *)
  val promote : 'a t -> 'a t
  val draw : indent:string -> string t -> unit
end = struct
  type 'a t = 'a * 'a Forest.t

  let node label children = (label, children)
  let map f (label, children) = (f label, Forest.map f children)
  let height (_, children) = 1 + Forest.height children

  (* [Forest.pop] gives a [Tree.t], which this pattern takes apart as a pair. *)
  let promote ((label, children) as tree) =
    match Forest.pop children with
    | None -> tree
    | Some ((heir, grandchildren), siblings) -> (heir, Forest.push (label, siblings) grandchildren)

  let draw ~indent (label, children) =
    print_endline label;
    Forest.draw ~indent children
end

and Forest : sig
  type 'a t
  val of_list : 'a Tree.t list -> 'a t
  val push : 'a Tree.t -> 'a t -> 'a t
  val pop : 'a t -> ('a Tree.t * 'a t) option
  val map : ('a -> 'b) -> 'a t -> 'b t
  val height : 'a t -> int
  val draw : indent:string -> string t -> unit
end = struct
  (* The last tree comes first. *)
  type 'a t = 'a Tree.t list

  let of_list = List.rev
  let push = List.cons
  let pop = function [] -> None | last :: others -> Some (last, others)
  let map f trees = List.map (Tree.map f) trees
  let height trees = List.fold_left (fun tallest tree -> max tallest (Tree.height tree)) 0 trees

  let draw ~indent trees =
    let branch twig trunk tree =
      print_string (indent ^ twig);
      Tree.draw ~indent:(indent ^ trunk) tree
    in
    match trees with
    | [] -> ()
    | last :: others ->
      List.iter (branch "|-- " "|   ") (List.rev others);
      branch "`-- " "    " last
end

let ( --> ) label children = Tree.node label (Forest.of_list children)
let leaf label = label --> []

let caml = "caml" --> [ "ocaml" --> [ leaf "f#"; leaf "reason" ] ]
let family = "ml" --> [ "standard ml" --> [ leaf "alice" ]; caml ]

let show tree =
  Tree.draw ~indent:"" tree;
  Printf.printf "height %d\n" (Tree.height tree)

let () =
  show family;
  print_newline ();
  show (Tree.map String.uppercase_ascii (Tree.promote family))
