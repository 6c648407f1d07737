module type COUNTER = sig
  class counter : int -> object ('self)
    method get : int
    method next : 'self
  end
end

module Plain : COUNTER = struct
  class counter start =
    object (self)
      val n = start
      method private step = 1
      method get = n
      method next = {< n = n + self#step >}
    end
end

(* What the signature hides is out of reach: the new [n] and [step] are others. *)
module Named (C : COUNTER) = struct
  class counter =
    object
      inherit C.counter 10
      val n = "named"
      method step = n
    end
end

module N = Named (Plain)

let it = (new N.counter)#next#next
let () = Printf.printf "%s %d\n" it#step it#get

(* A class provides a class type and a type of its name. *)
module As_types : sig
  class type counter = object ('self) method get : int method next : 'self end
end =
  Plain

let get (it : #As_types.counter) = it#get
let () = Printf.printf "%d\n" (get it)
