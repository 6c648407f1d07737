module Missing : sig class c : object end end = struct class type c = object end end (* error *)
module Parameter : sig class c : int -> object end end = struct class c (_ : string) = object end end (* error *)
module Virtual : sig class c : object end end = struct class virtual c = object end end (* error *)
module Method : sig class c : object end end = struct class c = object method m = 1 end end (* error *)
module Private : sig class c : object method m : int end end = struct class c = object end end (* error *)

module Variable : sig class c : object val x : int end end = struct
  class c = object val x = "" end (* error *)
end

module General : sig class ['a] c : 'a -> object method get : 'a end end = struct
  class ['a] c (x : 'a) = object method get = x + 0 end (* error *)
end

module Self : sig class c : object ('self) method me : 'self end end = struct
  class c = object method me = new c end (* error *)
end
