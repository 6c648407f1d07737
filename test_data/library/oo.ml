class point x = object val mutable x : float = x method x = x method move d = x <- x +. d end

let a = new point 1. and b = new point 1.
let c = Oo.copy a
let () = c#move 1.; Printf.printf "%g %g\n" a#x c#x

(* Objects are compared and hashed by identity. *)
let () = Printf.printf "%b %b %b %b\n" (a = a) (a = b) (a = c) (compare a c < 0 && Oo.id a < Oo.id c)

let () =
  let table = Hashtbl.create 8 in
  Hashtbl.add table a "a";
  a#move 5.;
  Printf.printf "%b %b %d\n" (Hashtbl.mem table a) (Hashtbl.mem table b) (Obj.tag (Obj.repr a))

let () = try ignore (Marshal.to_string a []) with Invalid_argument reason -> print_endline reason

let () =
  let empty = object end in
  Printf.printf "%b\n" (Marshal.from_string (Marshal.to_string empty []) 0 = empty)

(* The protocol by which compiled classes meet: a parent and an heir that are written by hand. *)
open CamlinternalOO

let tag = Oo.public_method_label
let call o name : int = Obj.magic (send (Obj.magic o) (tag name))
let () = Printf.printf "%d %d\n" (Obj.magic (tag "x")) (Obj.magic (tag "a_rather_long_name"))
let () = Printf.printf "%g\n" (Obj.magic (send (Obj.magic a) (tag "x")))

let parent =
  make_class [| "a"; "b"; "c" |] (fun table ->
    let[@warning "-8"] [| a; b; c; v |] = new_methods_variables table [| "a"; "b"; "c" |] [| "v" |] in
    set_methods table
      [| a; Obj.magic GetVar; v; b; Obj.magic AppConstMeth; Obj.magic ( - ); Obj.magic 100; a; c; Obj.magic (fun _ -> 3) |];
    fun _ -> Obj.magic (fun given ->
      let self = create_object_opt given table in
      Obj.set_field (Obj.repr self) (Obj.magic v) (Obj.repr 7);
      run_initializers_opt given self table))

let heir, _, _ =
  make_class [| "a"; "b"; "c" |] (fun table ->
    let inherited = inherits table [| "v" |] [||] [| "a"; "b"; "c" |] (Obj.magic parent) true in
    set_method table (get_method_label table "a") (Obj.magic (fun self -> 2 * Obj.obj inherited.(2) self));
    add_initializer table (fun self -> Printf.printf "made with %d\n" (call self "c"));
    fun _ -> Obj.obj inherited.(0))

let () = let o = Obj.magic heir 0 in Printf.printf "%d %d\n" (call o "a") (call o "b")
