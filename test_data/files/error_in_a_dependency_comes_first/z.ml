let number = 1
let broken = number ^ "!"
