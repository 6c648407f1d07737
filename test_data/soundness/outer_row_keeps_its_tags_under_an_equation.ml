(* A row that is known outside a case must not take, for one of its tags, a type that is right only
   under the equation of that case. *)
let open_row (type a) (proof : (a, int) Type.eq) (x : a) =
  let cell = ref (`Item x) in
  (match proof with Type.Equal -> ignore (cell : [ `Item of int ] ref)); (* error *)
  cell

let upper_bound (type a) (proof : (a, int) Type.eq) (row : [< `Item of a | `End ]) =
  (match proof with Type.Equal -> ignore (row : [ `Item of int | `End ])); (* error *)
  row

type _ shape = Numbers : [ `Item of int ] shape
let by_the_pattern (type a) (shape : [> `Item of a ] shape) =
  match shape with Numbers -> () (* error *)

let inner_row (type a) (proof : (a, int) Type.eq) (x : a) : int =
  match proof with Type.Equal -> (match (`Item x : [ `Item of int ]) with `Item n -> n)

let exact_row (type a) (proof : (a, int) Type.eq) (row : [ `Item of a ]) : [ `Item of int ] =
  match proof with Type.Equal -> row
