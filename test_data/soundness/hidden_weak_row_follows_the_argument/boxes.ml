module Make (X : sig type t val item : t end) = struct
  open struct module Hidden = struct let cell = ref (`Item X.item) end end
  module Box = Hidden
end
