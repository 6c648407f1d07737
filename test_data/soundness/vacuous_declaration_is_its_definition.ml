(* flags: --cycles all *)
(* [X.t] is declared as itself, and is still the type that the structure defines. *)
module rec Outer : sig type t val same : t -> t end =
  rec (X : sig type t = t end) struct
    type t = Outer.t
    let same (x : t) : X.t = x
  end

module Back = rec (X : sig type a = X.b type b = X.a end) struct
  type a = X.b
  type b = X.a
  let same (x : a) : b = x
end

let outside (x : Back.a) : Back.b = Back.same x
