type t =
  | Let of string * Expr.t
  | Assign of Expr.t * Expr.t
  | Do of Expr.t
  | If of Expr.t * t list * t list
  | While of Expr.t * t list
  | For of string * Expr.t * t list
  | Return of Expr.t
