module M = B.Make ()
