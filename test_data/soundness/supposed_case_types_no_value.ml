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
