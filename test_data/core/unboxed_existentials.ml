type 'a same = Same of 'a [@@unboxed]
type 'a boxed = Boxed of 'a

type any = Any : 'a -> any [@@unboxed] (* error *)
type wrapped = Wrapped : 'a same -> wrapped [@@unboxed] (* error *)
type safe = Safe : 'a boxed -> safe [@@unboxed]
type 'a visible = Visible : 'a -> 'a visible [@@unboxed]
type 'a knot = Knot of 'a knot [@@unboxed]
type tied = Tied : 'a knot -> tied [@@unboxed]
