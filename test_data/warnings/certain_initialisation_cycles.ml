module rec Direct : sig val n : int end = struct let n = Direct.n + 1 end

module rec Ping : sig val n : int end = struct
  let step = Alias.Inner.n
  let n = if step > 0 then 1 else 0
end
and Pong = struct module Inner = struct open Ping let n = snd (0, n) + 1 end end
and Alias = Pong

module Fixed = rec (X : sig val items : int list end) struct
  include struct let items = 1 :: X.items end
end
