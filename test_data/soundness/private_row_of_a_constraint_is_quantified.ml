(* Matching on a private row at one argument leaves its declaration, and so its other instances, as they were. *)
module type Batch = sig type 'a t constraint 'a = 'b list end with type 'a t = private [> `Empty ]

module Client (Batch : Batch) = struct
  module Read (_ : sig type u = private string list Batch.t end) = struct end
  module Numbers = struct type u = int list Batch.t end
  module Words = struct type u = string list Batch.t end
  let is_empty (batch : string list Batch.t) = match batch with `Empty -> true | _ -> false
  module Of_numbers = Read (Numbers) (* error *)
  module Of_words = Read (Words)
  let has_no_numbers (batch : int list Batch.t) = match batch with `Empty -> true | _ -> false
end
