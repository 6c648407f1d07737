let x = A.M.x + B.N.y
