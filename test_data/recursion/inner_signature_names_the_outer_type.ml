module rec Store : sig module Cell : sig type 'a t val make : 'a -> 'a t end end = struct
  module Cell : sig type 'a t = 'a Store.Cell.t val make : 'a -> 'a t end = struct
    type 'a t = 'a ref
    let make x : _ Store.Cell.t = ref x
  end

  let _forge (cell : int Cell.t) = (cell :> string Cell.t) (* error *)
  let _open (cell : int Cell.t) = !cell (* error *)
end

module rec Two : sig module L : sig type t end module R : sig type t end end = struct
  module L : sig type t = Two.R.t end = struct type t = int end (* error *)
  module R : sig type t = Two.L.t end = struct type t = string end (* error *)
end
