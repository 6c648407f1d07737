let n = Right.n + 1
