module rec X : sig module type T end = struct
  module type T =
    sig module type S =
    sig module type S =
    sig module type S =
    sig module type S =
    sig module type S =
    sig module type S =
    sig module type S =
    sig module type S =
    sig module type S =
    sig module type S =
    sig module type S =
    sig module type S =
    sig module type S =
    sig module type S =
    sig module type S =
    sig module type S =
    sig module type S =
    sig module type S =
    sig module type S =
    sig module type S =
    sig module type S =
    sig module type S =
    sig module type S =
    sig module type S =
    sig module type S =
    sig module type S =
    sig val x : int end
    end end end end end end end end end end end end end end end end end end end end end end end end end end

  module F (A0 : X.T)
    (A1 : A0.S)
    (A2 : A1.S)
    (A3 : A2.S)
    (A4 : A3.S)
    (A5 : A4.S)
    (A6 : A5.S)
    (A7 : A6.S)
    (A8 : A7.S)
    (A9 : A8.S)
    (A10 : A9.S)
    (A11 : A10.S)
    (A12 : A11.S)
    (A13 : A12.S)
    (A14 : A13.S)
    (A15 : A14.S)
    (A16 : A15.S)
    (A17 : A16.S)
    (A18 : A17.S)
    (A19 : A18.S)
    (A20 : A19.S)
    (A21 : A20.S)
    (A22 : A21.S)
    (A23 : A22.S)
    (A24 : A23.S)
    (A25 : A24.S)
    (A26 : A25.S)
  = struct let y = A26.x end
end
