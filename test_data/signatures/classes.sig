val area : < height : int; width : int; .. > -> int
val last : (< next : 'a option; .. > as 'a) -> 'a
type visitor = < visit : 'a. 'a list -> int >
class virtual ['a] source : ?limit:int -> string -> object ('b)
  val mutable count : int
  val virtual label : string
  method again : 'b
  method private bump : unit
  method name : string
  method virtual read : 'a option
end
class type named = object method name : string end
class ones : object ('a)
  val mutable count : int
  val label : string
  method again : 'a
  method private bump : unit
  method name : string
  method read : int option
end
and pair : object method left : ones end
val name_of : < name : string; .. > -> string
val narrowed : named
