(* The cell is younger than the parameter, so a later item may fill it with the parameter's type. *)
module Log (Entry : sig type t val first : t end) = struct
  include struct let entries = ref [] end
  let () = entries := [ Entry.first ]
end

module Numbers = Log (struct type t = int let first = 1 end)
module Words = Log (struct type t = string let first = "one" end)
let () = Printf.printf "%d %s\n" (List.hd !Numbers.entries) (List.hd !Words.entries)
