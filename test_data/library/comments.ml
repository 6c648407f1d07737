(* Each comment hides a quote, or seems to open a string. *)
let () = (* {a1| *) print_endline "a digit is no tag" (* |a1} *)
let () = (* {aB| *) print_endline "nor is a capital" (* |aB} *)
let () = (* {a'| *) print_endline "nor an apostrophe" (* |a'} *)
let () = (* {a_| *) |a_} *) print_endline "but an underscore is"
let () = (* {%e1.f x| *) |x} *) print_endline "an extension's name may have digits"
let () = (* '' '"' *) print_endline "two quotes go together"
let () = (* ''"'*)" *) print_endline "and start no character"
let () = (* x''"'*)" *) print_endline "a word takes all its apostrophes"
let () = (* 1'"' 'a''"' *) print_endline "a number or a character takes none"
