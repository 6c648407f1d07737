module type NAME = sig val name : string end
module Wide = struct let name = "wide" let size = 1 module Sub = struct let n = 1 end exception Stop of int end
module Extend (X : NAME) = struct
  let size = "large"
  module Sub = struct let n = "sub" end
  exception Stop of string
  include X
end
module Static = Extend (Wide)
module type EXTEND = module type of Extend
let dynamic = List.hd [ (module Extend : EXTEND) ]
module Dynamic = (val dynamic) (Wide)

let () =
  Printf.printf "%s %s %s %s\n" Static.size Static.Sub.n Dynamic.size Dynamic.Sub.n;
  try raise (Dynamic.Stop "own") with Wide.Stop n -> print_int n | Dynamic.Stop text -> print_endline text
