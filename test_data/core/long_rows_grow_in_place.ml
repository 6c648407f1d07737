let code = function
  | `Ta | `Tb | `Tc | `Td | `Te | `Tf | `Tg | `Th | `Ti -> 0
  | `Tj | `Tk | `Tl | `Tm | `Tn | `To | `Tp | `Tq | `Tr -> 9
  | `Sized n -> n

let all = [
  `Ta; `Tb; `Tc; `Td; `Te; `Tf; `Tg; `Th; `Ti;
  `Tj; `Tk; `Tl; `Tm; `Tn; `To; `Tp; `Tq; `Tr;
  `Sized 1;
]

let codes = List.map code all
let unknown = code `Other (* error *)
let wrong = code (`Sized "one") (* error *)
let twice = `Sized "two" :: all (* error *)
