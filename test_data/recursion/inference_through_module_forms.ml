module Twice (X : sig val step : int -> int end) = struct let run n = X.step (X.step n) end

module rec Main = struct
  open Everything
  module Short = Everything.Nested
  let result () = run (step Short.start)
end
and Everything = struct
  include Base
  include Twice (Base)
  module Nested = struct let start = Base.step 0 end
end
and Base = struct let step n = n + 10 end

let () = Printf.printf "%d\n" (Main.result ())
