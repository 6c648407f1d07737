module Linked = rec (X : Whole.S) struct
  module Log = Logs.Make (X)
  module Id = Ids.Make (X)
end

let () = Printf.printf "%d\n" Linked.(Id.next Log.start)
