(* The type of each refused include rests on a lookup whose answer that very include would change. *)
module Words = struct module Make () = struct let item = "word" end end
module Shadow (X : sig val item : string end) = struct module Make () = struct let item = 1 end end
module Keep (X : sig val item : string end) = struct let kept = X.item end

module rec Shadowed = struct include Words include Shadow (Shadowed.Make ()) end (* error *)
module rec Kept = struct include Words include Keep (Kept.Make ()) end

module type Item = sig val item : int end
module type Other = sig val other : int end

module rec Replaced = struct let item = "word" include (val Replacer.package : Item) end (* error *)
and Replacer = struct
  let read () = Replaced.item
  let package = ignore read; (module struct let item = 1 end : Item)
end

module rec Extended = struct let item = "word" include (val Extender.package : Other) end
and Extender = struct
  let read () = Extended.item
  let package = ignore read; (module struct let other = 1 end : Other)
end

module rec Listed = struct include (val Lister.package : Item) end (* error *)
and Lister = struct
  module type Like = module type of Listed
  let like = (module struct let item = "word" end : Like)
  let package = ignore like; (module struct let item = 1 end : Item)
end

module rec Finished = struct include (val Follower.package : Item) end
and Follower = struct
  module type Like = module type of Finished
  let package = (module struct let item = 1 end : Item)
  let like = (module struct let item = 2 end : Like)
end
