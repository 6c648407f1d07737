let beats n = if n = 0 then [] else "paper" :: Rock.beats (n - 1)
