module rec Client = struct
  let describe () = Tools.twice (fun s -> s ^ "!") (string_of_int (Tools.twice succ 0))
  let is_even n = n = 0 || Tools.is_odd (n - 1)
end
and Tools = struct
  let twice f x = f (f x)
  let is_odd n = n <> 0 && Client.is_even (n - 1)
end

let () = Printf.printf "%s %b\n" (Client.describe ()) (Tools.is_odd 7)
