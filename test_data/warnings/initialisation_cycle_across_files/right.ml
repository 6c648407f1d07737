let n = Left.n - 1
