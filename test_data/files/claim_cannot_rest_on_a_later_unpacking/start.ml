let run () = Maker.install ()
