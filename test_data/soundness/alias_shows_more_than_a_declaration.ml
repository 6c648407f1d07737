[@@@warning "-a"]

module type Greets = sig val greeting : string end
module type User = functor (G : Greets) -> sig val text : string end
let user = (module functor (G : Greets) -> struct let text = G.greeting ^ "!" end : User)
module Known = struct let greeting = "hello" end
module Unknown = (val (module struct let greeting = "salut" end : Greets))

module rec Group : sig
  module Bare : sig end
  module Bare' : sig end
  module Full = Known
  module Full' = Unknown
end = struct
  module Bare = Known
  module Bare' = Unknown
  module Full = Group.Bare
  module Full' = Group.Bare'
end

let show (module G : Greets) = print_endline G.greeting
let () = show (module Group.Full); show (module Group.Full')

module Use = (val user)
module One = Use (Group.Full)
module Two = Use (Group.Full')
let () = print_endline One.text; print_endline Two.text
