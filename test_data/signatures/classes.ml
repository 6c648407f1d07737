let area shape = shape#width * shape#height
let rec last it = match it#next with None -> it | Some next -> last next

type visitor = < visit : 'a. 'a list -> int >

class virtual ['a] source ?(limit = 1) name =
  object
    val mutable count = limit
    val virtual label : string
    method virtual read : 'a option
    method private bump = count <- count + 1
    method name : string = name
    method again = {< count = 0 >}
  end

class type named = object method name : string end

class ones =
  object
    inherit [int] source "ones"
    val label = ""
    method read = Some 1
  end

and pair = object method left = new ones end

let name_of (it : #named) = it#name
let narrowed = (new ones :> named)
