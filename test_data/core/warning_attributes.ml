let local = (function Some x -> x) [@warning "-8"]
let item = function Some x -> x [@@warning "-partial-match"]
let still_on = function Some x -> x (* warning *)
module Quiet = struct
  [@@@warning "-8"]
  let first (x :: _) = x
end
let on_again (x :: _) = x (* warning *)
