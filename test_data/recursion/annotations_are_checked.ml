module rec User = struct let text () : string = Liar.cast 1 end
and Liar = struct let cast : 'a 'b. 'a -> 'b = fun x -> x end (* error *)
module rec Reader = struct let both () = (Partial.next 1, Partial.next "") end (* error *)
and Partial = struct let next : 'a -> 'a = fun x -> x + 1 end
module rec Early = struct let both () = Cell.it := [ 1 ]; Cell.it := [ "" ] end (* error *)
and Cell = struct let it : _ list ref = ref [] end
