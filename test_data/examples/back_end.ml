(* A code generator that each target may override.

   [Generic] compiles any expression for a stack machine. It recurses through [Target], so a back
   end that has a better instruction for one shape of expression says only that, and its rule
   fires at every depth. Each target has instructions of its own, which the generic pass emits
   without knowing them. *)

type expr = Const of int | Var of string | Add of expr * expr | Mul of expr * expr
type 'special instruction = Push of int | Load of string | Plus | Times | Special of 'special

module type TARGET = sig
  type special
  val name : string
  val select : expr -> special instruction list
  val special_text : special -> string
  val special_cost : special -> int
  val listing : expr -> unit
end

module Generic (Target : TARGET) = struct
  let select = function
    | Const n -> [ Push n ]
    | Var x -> [ Load x ]
    | Add (a, b) -> Target.select a @ Target.select b @ [ Plus ]
    | Mul (a, b) -> Target.select a @ Target.select b @ [ Times ]

  let text = function
    | Push n -> Printf.sprintf "push %d" n
    | Load x -> "load " ^ x
    | Plus -> "add"
    | Times -> "mul"
    | Special special -> Target.special_text special

  let cost = function
    | Push _ | Load _ | Plus -> 1
    | Times -> 4
    | Special special -> Target.special_cost special

  (* A constant that is read from the target while the target is still being built. *)
  let heading = "; " ^ Target.name

  let listing expr =
    let code = Target.select expr in
    let cycles = List.fold_left (fun sum instruction -> sum + cost instruction) 0 code in
    Printf.printf "%s, %d cycles\n" heading cycles;
    List.iter (fun instruction -> Printf.printf "    %s\n" (text instruction)) code
end

module rec Plain : TARGET = struct
  type special = |
  include Generic (Plain)
  let name = "plain"
  let special_text : special -> string = function _ -> .
  let special_cost : special -> int = function _ -> .
end

(* [special] is an abbreviation, and is sealed. Still, the [Shifter.special] in the types of
   [Super] is known here to be [int]. *)
module rec Shifter : TARGET = struct
  type special = int
  module Super = Generic (Shifter)
  include Super

  let name = "with a shifter"
  let special_text bits = Printf.sprintf "shl %d" bits
  let special_cost _ = 1
  let rec log2 n = if n = 1 then 0 else 1 + log2 (n / 2)

  let select = function
    | Mul (e, Const n) when n > 0 && n land (n - 1) = 0 -> Shifter.select e @ [ Special (log2 n) ]
    | e -> Super.select e
end

module rec Signal : TARGET = struct
  type special = Multiply_add | Add_immediate of int
  module Super = Generic (Signal)
  include Super

  let name = "signal processor"
  let special_text = function Multiply_add -> "madd" | Add_immediate n -> Printf.sprintf "addi %d" n
  let special_cost = function Multiply_add -> 2 | Add_immediate _ -> 1

  let rec select = function
    | Add (Mul (a, b), c) -> select a @ select b @ select c @ [ Special Multiply_add ]
    | Add (e, Const n) -> select e @ [ Special (Add_immediate n) ]
    | e -> Super.select e
end

(* The address of a cell: (row * 64 + column) * 8 + base, one row down. *)
let address =
  let cell = Add (Mul (Add (Var "row", Const 1), Const 64), Var "column") in
  Add (Mul (cell, Const 8), Var "base")

let () =
  Plain.listing address;
  Shifter.listing address;
  Signal.listing address
