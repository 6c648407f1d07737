open struct
  module Hidden = struct let queue = Queue.create () end
  module Unreached = struct let cell = ref [] end
end
module Shown = Hidden
let () = Queue.add 1 Hidden.queue
