(* The use in `Client` decides that `Model.saved` holds a `Model.Key.t`. In the signature of `Twin`,
   that reads `Twin.Key.t`. *)
module type Key = sig type t val length : t -> int end

module rec Client = struct
  let lengths () = List.map Model.Key.length !Twin.saved
end
and Model = struct
  module Key : Key = String
  let saved = ref [] (* error *)
end
and Twin : module type of Model = struct
  module Key = struct type t = int let length = abs end
  let saved = ref [ 1 ]
end
