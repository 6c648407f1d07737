(* Inheritance, [super], private and virtual members, and what a signature hides. *)
class virtual shape name = object (self)
  val virtual sides : int
  method virtual area : float
  method private label = String.capitalize_ascii name
  method describe = Printf.sprintf "%s: %d sides, area %g" self#label sides self#area
end

class rectangle w h = object
  inherit shape "rectangle"
  val sides = 4
  method area = w *. h
end

class square side = object
  inherit rectangle side side as parent
  method! private label = "Square"
  method! describe = "[" ^ parent#describe ^ "]"
end

let () = List.iter (fun (s : shape) -> print_endline s#describe) [ new rectangle 2. 3.; new square 1.5 ]

(* The last definition wins, and each ancestor keeps its own. *)
class left = object val side = "left" method who = "left" method side = side end
class right = object val side = "right" method who = "right" end

class both = object
  inherit left as l
  inherit! right as r
  method all = l#who ^ " " ^ r#who ^ " " ^ side
end

let () = let o = new both in print_endline (String.concat ", " [ o#who; o#all; o#side ])

(* Hidden members are not those of the same name in an heir, whatever their types. *)
module Sealed : sig class counter : object method next : int end end = struct
  class counter = object (self)
    val mutable state = 0
    method private step = 2
    method next = state <- state + self#step; state
  end
end

class named = object (self)
  inherit Sealed.counter
  val state = "idle"
  method step = "one"
  method show = Printf.sprintf "%s %s %d" state self#step self#next
end

class constrained = object (self)
  inherit (object (me) val x = 1 method private p = 10 method sum = x + me#p end : object method sum : int end)
  val x = "x"
  method private p = "p"
  method show = x ^ self#p ^ string_of_int self#sum
end

let () = let o = new named in ignore o#next; print_endline o#show; print_endline (new constrained)#show

(* A method that a type makes virtual again is left to the heir, but its own [super] still has it. *)
class base = object method m = 1 end
class virtual forgetful : object method virtual m : int method old : int end = object
  inherit base as super
  method old = super#m
end
class remembers = object method m = 2 inherit forgetful end

let () = let o = new remembers in Printf.printf "%d %d\n" o#m o#old

(* A private method may be made public, and may take more arguments than one call does. *)
class quiet = object method private sum a b c d e f g = a + b + c + d + e + f + g end
class loud = object (self) inherit quiet method virtual sum : _ method twice = 2 * self#sum 1 1 1 1 1 1 1 end

let () = let o = new loud in let partial = o#sum 1 2 3 in Printf.printf "%d %d\n" (partial 4 5 6 7) o#twice

(* The classes of one item make one another. *)
class even n = object method test = n = 0 || (new odd (n - 1))#test end
and odd n = object method test = n <> 0 && (new even (n - 1))#test end

let () = Printf.printf "%b\n" (new even 1000)#test
