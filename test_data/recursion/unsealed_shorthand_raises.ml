module M = rec (X : sig val anything : 'a end) X

let () = print_endline M.anything
