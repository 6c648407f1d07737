module Base = struct
  type t = Base of int
  let name = "base"
  let describe (Base n) = name ^ string_of_int n
end

module Derived = struct
  include Base
  open struct let suffix = "!" end
  let name = "derived" ^ suffix
end

let name = "outer"
let opened = Derived.(name)
let () = Printf.printf "%s %s %s\n" name opened (Base.describe (Derived.Base 1))
