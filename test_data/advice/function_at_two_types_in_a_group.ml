module rec Pair = struct
  let twice x = ignore Use.number; (x, x)
end

and Use = struct
  let number () = fst (Pair.twice 1) + Use.other ()
  let other () : int = fst (Pair.twice ()); Use.number () (* error *)
end
