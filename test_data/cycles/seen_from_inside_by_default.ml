module rec Rose : sig type t val sample : t val size : t -> int end = struct
  type t = Rose.t list
  let sample : t = [ []; [ []; [] ] ]
  let size (rose : t list list) = List.fold_left (fun sum child -> sum + Rose.size child) 1 rose
end

let () = Printf.printf "%d\n" (Rose.size Rose.sample)
