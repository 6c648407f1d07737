open struct module Hidden = struct let queue = Queue.create () end end (* error *)
module Shown = Hidden
