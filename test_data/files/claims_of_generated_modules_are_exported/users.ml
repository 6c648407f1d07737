module Id = Ids.Make ()

module Table () = struct
  module Map = Map.Make (struct type t = int let compare = compare end)
end

let count () = Id.Map.cardinal (Main.everyone ())
