(* No signatures: each class names the other, and a child stands before its parent. *)
module rec Windows = struct
  class dialog title =
    object
      inherit Widgets.widget title as super
      val mutable children : Widgets.widget list = []
      method add child = children <- child :: children
      method! draw = super#draw ^ "[" ^ String.concat " " (List.map (fun it -> it#draw) children) ^ "]"
    end
end

and Widgets = struct
  class widget (name : string) =
    object
      method draw = name
      method help = (new Windows.dialog ("help for " ^ name))#draw
    end
end

let window = new Windows.dialog "main"
let () = window#add (new Widgets.widget "ok")
let () = print_endline window#draw
let () = print_endline window#help

(* Known from its annotations, so a function of the group uses it at two types. *)
module rec Boxes = struct
  class type ['a] box = object method get : 'a method show : string end

  class ['a] full (x : 'a) : ['a] box =
    object
      method get = x
      method show = Users.both ()
    end
end

and Users = struct
  let both () = string_of_int (new Boxes.full 1)#get ^ (new Boxes.full "!")#get
end

let () = print_endline (new Boxes.full ())#show
