module Shapes = struct
  type shape = Circle
  type size = { width : int }
  module Inner = struct end
  module type S = sig end
  exception Flat
  let unit = 1
end

module Unused = struct open Shapes let one = 1 end
module Shadowed = struct open Shapes let unit = 2 let two = unit end
module type In_signature = sig open Shapes type t end
let local = Shapes.(1 + 1)

module By_value = struct open Shapes let x = unit end
module By_type = struct open Shapes type t = shape end
module By_constructor = struct open Shapes let x = Circle end
module By_field = struct open Shapes let width x = x.width end
module By_exception = struct open Shapes let x = Flat end
module By_module = struct open Shapes module M = Inner end
module By_module_type = struct open Shapes module type T = S end
let in_pattern = function Shapes.(Circle) -> ()
module Forced = struct open! Shapes let one = let open! Shapes in 1 end
