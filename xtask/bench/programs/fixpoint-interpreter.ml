(* An evaluator written with open recursion, and closed by a fixpoint of its functor. *)
type term =
  | Int of int
  | Var of string
  | Add of term * term
  | IfLess of term * term * term * term
  | Fix of string * string * term
  | Apply of term * term

type value = Number of int | Closure of (string * value) list * string * string * term

module type EVAL = sig
  val eval : (string * value) list -> term -> value
  val number : (string * value) list -> term -> int
end

module Step (Self : EVAL) : EVAL = struct
  let rec lookup name = function
    | [] -> failwith name
    | (key, value) :: rest -> if String.equal key name then value else lookup name rest

  let number env term = match Self.eval env term with Number n -> n | Closure _ -> failwith "number"

  let eval env = function
    | Int n -> Number n
    | Var name -> lookup name env
    | Add (a, b) -> Number (Self.number env a + Self.number env b)
    | IfLess (a, b, yes, no) ->
        Self.eval env (if Self.number env a < Self.number env b then yes else no)
    | Fix (self, parameter, body) -> Closure (env, self, parameter, body)
    | Apply (f, argument) -> (
        match Self.eval env f with
        | Closure (saved, self, parameter, body) as f ->
            Self.eval ((parameter, Self.eval env argument) :: (self, f) :: saved) body
        | Number _ -> failwith "function")
end

module rec Eval : EVAL = Step (Eval)

let fibonacci =
  let call offset = Apply (Var "fib", Add (Var "n", Int offset)) in
  Fix ("fib", "n", IfLess (Var "n", Int 2, Var "n", Add (call (-1), call (-2))))

let () = Printf.printf "%d\n" (Eval.number [] (Apply (fibonacci, Int 29)))
