module type SHOW = sig type t val show : t -> string end
module type HOLDER = sig module type S module M : S end
module Numbers = struct let base = 10 end

module rec Item : sig
  type t
  type many := t list
  include SHOW with type t := t
  val samples : many
end = struct
  type t = int
  let show = string_of_int
  let samples = [ Config.base; Held.M.base + 1 ]
end
and Items : (SHOW with type t := Item.t list) = struct
  let show items = String.concat " " (List.map Item.show items)
end
and Config : module type of Numbers = Numbers
and Held : (HOLDER with module type S = module type of Config) = struct
  module type S = sig val base : int end
  module M = Config
end
and Wrapper : (sig module Inner : SHOW end with module Inner = Item) = struct module Inner = Item end

let () = print_endline (Items.show Wrapper.Inner.samples)
