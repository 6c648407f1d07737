let beats n = if n = 0 then [] else "scissors" :: Paper.beats (n - 1)
