type 'a t = 'a CamlinternalLazy.t

exception Undefined = CamlinternalLazy.Undefined

external force : 'a t -> 'a = "%lazy_force"

let is_val suspension =
  let tag = Obj.tag (Obj.repr suspension) in
  tag <> Obj.lazy_tag && tag <> Obj.forcing_tag

let from_val x =
  let suspension = lazy x in
  ignore (force suspension);
  suspension

let from_fun f = lazy (f ())
let force_val suspension = force suspension
let map f suspension = lazy (f (force suspension))

let map_val f suspension =
  if is_val suspension then from_val (f (force suspension)) else map f suspension
