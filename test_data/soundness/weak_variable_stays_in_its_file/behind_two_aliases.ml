open struct
  module Deep = struct module Deeper = struct let stack = Stack.create () end end (* error *)
  module Middle = struct module Link = Deep.Deeper end
end
module Outer = struct module Shown = Middle end
