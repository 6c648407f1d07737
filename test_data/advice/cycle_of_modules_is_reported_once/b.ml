module N = A.M
