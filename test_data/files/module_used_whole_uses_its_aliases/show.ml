module Make (P : sig module Label : sig val text : string ref end end) = struct
  let () = print_endline !P.Label.text
end
