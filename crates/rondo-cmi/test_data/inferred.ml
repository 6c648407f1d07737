let apply f x = f x
let describe = function `Word text -> text | `Space -> " "
let length = function `Word text -> text ^ "." | `Stop -> ""
let both token = (describe token, length token)
let measure shape = shape#width + shape#height

class greeter name = object (self)
  val prefix = "Dear "
  method private full = prefix ^ name
  method greet = self#full
end
