type 'a t = { mutable item : 'a; back : 'a A.t }
