(* Supposing `Text` makes the cell hold strings. No value may be given its type meanwhile. *)
module Inferred : sig end = struct
  module rec Store = struct let cell = ref [] end
  and Cases = struct
    module type Actual = sig module M : sig end end with module M = Reader
    module type Wanted = sig module M : sig val first : unit -> string end end
    type (_, _) kind = Text : (string, (module Actual)) kind | Any : ('a, (module Wanted)) kind
    let kind_of (_ : 'a list) : ('a, (module Wanted)) kind = Any
    let inspect () = match kind_of !Store.cell with Any -> ()
  end
  and Reader = struct
    let first () = List.hd !Store.cell (* error *)
  end
  let () = Store.cell := [ 1 ]
end

module Annotated : sig end = struct
  module rec Store = struct let cell : int list ref = ref [] end
  and Cases = struct
    module type Actual = sig module M : sig end end with module M = Reader
    module type Wanted = sig module M : sig val first : unit -> string end end
    type (_, _) kind = Text : (string, (module Actual)) kind | Any : ('a, (module Wanted)) kind
    let kind_of (_ : 'a list) : ('a, (module Wanted)) kind = Any
    let inspect () = match kind_of !Store.cell with Any -> ()
  end
  and Reader = struct let first () = List.hd !Store.cell end
end

(* Nor may an unpacking ask for that type, when the supposed case needs one of its types. *)
module type Any = sig type t end

module Through_an_unpacking : sig end = struct
  module rec Start = (val (ignore Cases.inspect; (module Int : Any)))
  and Store = struct let cell = ref [] end
  and Cases = struct
    type (_, _) kind = Text : (string, Flag.t list) kind | Any : ('a, int list) kind
    let kind_of (_ : 'a list) : ('a, int list) kind = Any
    let inspect () = match kind_of !Store.cell with Any -> ()
  end
  and Flag = struct type t = Unpacked.t end
  and Unpacked = (val (ignore Reader.first; (module Bool : Any with type t = bool))) (* error *)
  and Reader = struct let first () = List.hd !Store.cell end
  let () = Store.cell := [ 1 ]
end

module Unpacked_before : sig end = struct
  module Unpacked = (val (module Bool : Any with type t = bool))
  module rec Start = (val (ignore Cases.inspect; (module Int : Any)))
  and Store = struct let cell = ref [] end
  and Cases = struct
    type (_, _) kind = Text : (string, Flag.t list) kind | Any : ('a, int list) kind
    let kind_of (_ : 'a list) : ('a, int list) kind = Any
    let inspect () = match kind_of !Store.cell with Any -> ()
  end
  and Flag = struct type t = Unpacked.t end
  and Reader = struct let first () = List.hd !Store.cell end
  let () = Store.cell := [ 1 ]
end
