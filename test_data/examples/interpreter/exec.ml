(* Statements. The expressions in them are the job of [Eval]. *)

type outcome = Next | Returned of Value.t

let assign env ({ line; shape } : Expr.t) value =
  match shape with
  | Variable name -> Env.find env ~line name := value
  | Index (list, index) ->
    let items, index = Eval.element env ~line list index in
    Dynarray.set items index value
  | _ -> Problem.at line "only a variable or an element can be assigned"

(* Goes on with [rest], unless the function has returned. *)
let ( >> ) outcome rest = match outcome with Next -> rest () | Returned _ -> outcome

let rec statement env : Stmt.t -> outcome = function
  | Let (name, value) ->
    Env.define env name (Eval.expr env value);
    Next
  | Assign (target, value) ->
    assign env target (Eval.expr env value);
    Next
  | Do action ->
    ignore (Eval.expr env action);
    Next
  | If (condition, yes, no) -> block (Env.child env) (if Eval.test env condition then yes else no)
  | While (condition, body) as loop ->
    if Eval.test env condition then block (Env.child env) body >> fun () -> statement env loop
    else Next
  | For (name, list, body) ->
    let turn outcome item =
      outcome >> fun () ->
      let scope = Env.child env in
      Env.define scope name item;
      block scope body
    in
    List.fold_left turn Next (Dynarray.to_list (Value.items ~line:list.line (Eval.expr env list)))
  | Return value -> Returned (Eval.expr env value)

and block env = function
  | [] -> Next
  | first :: rest -> statement env first >> fun () -> block env rest
