class virtual shape = object method virtual area : int end

let instance = new shape (* error *)

class forgets_virtual = object inherit shape end (* error *)
class unbound_variable = object method id x = x end (* error *)
class hidden = object method private secret = 1 end

let secret = (new hidden)#secret (* error *)

class immutable = object val n = 0 method set = n <- 1 end (* error *)
class copies_nothing = object method copy = {< n = 1 >} end (* error *)
class overrides_nothing = object method! m = 1 end (* error *)
class changes_a_method = object inherit hidden method private secret = "" end (* error *)
class counter = object val mutable n = 0 method get = n end
class changes_a_variable = object inherit counter val! mutable n = "" end (* error *)
class reads_a_variable = object val a = 1 val b = a end (* error *)

let registry = ref []

class self_escapes = object (self) initializer registry := [ self ] end (* error *)
class closes_self = object (self) method me : < me : 'a > as 'a = self end (* error *)
class hides_a_public_method : object end = object method m = 1 end (* error *)
class virtual hides_a_virtual_method : object end = object method private virtual m : int end (* error *)
class gains_mutability : object val mutable n : int end = object val n = 0 end (* error *)
class [+'a] wrong_variance (x : 'a) = object method set (_ : 'a) = () end (* error *)

let outside = {< >} (* error *)
