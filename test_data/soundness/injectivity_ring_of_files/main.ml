let () = Z.go ()
