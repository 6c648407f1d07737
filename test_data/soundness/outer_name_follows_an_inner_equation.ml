module rec A : sig module M : sig type t end end = struct
  module M : sig type t = int end = struct type t = A.M.t end
end
