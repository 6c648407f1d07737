let run () = Main.install ()
