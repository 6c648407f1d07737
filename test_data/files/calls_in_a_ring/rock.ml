let beats n = if n = 0 then [] else "rock" :: Scissors.beats (n - 1)
