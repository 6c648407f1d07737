module rec Registry : sig
  module Table : sig type !'a t end
end = struct
  module Table = struct
    include struct
      include Map.Make (struct type t = string let compare = compare end)
    end
  end
end

module Ring (X : sig type !'a t end) : sig type !'a t end = struct type 'a t = 'a list X.t end

module rec Loop : sig type !'a t end = struct (* error *)
  include Ring (struct type 'a t = 'a Loop.t end) (* error *)
end
