module rec Outer : sig module Inner : sig type t end end = struct
  module Inner : sig type t end = struct
    type t = int
    let _inside (x : Outer.Inner.t) : int = x
  end
  let _same (x : Outer.Inner.t) : Inner.t = x
  let _parent (x : Outer.Inner.t) : int = x (* error *)
end
