class type ['a] reader = object
  method read : 'a
end

class virtual counter : int -> ?step:int -> object ('self)
  val mutable count : int
  val virtual limit : int
  method copy : 'self
  method private bump : unit
  method private virtual check : bool
  method virtual fold : 'b. 'b -> 'b
end

class lines : name:string -> [string] reader
and words : object
  inherit [string] reader
end

val drain : int #reader -> unit
