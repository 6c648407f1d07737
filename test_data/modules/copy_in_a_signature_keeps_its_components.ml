module type PAIR = sig
  module Base : sig val x : int end
  module Copy : module type of struct include Base end
end

module Pair : PAIR = struct
  module Base = struct let x = 1 let extra = 2 end
  module Copy = struct let x = 3 end
end

let () = print_int Pair.Copy.x
