let together : ([ `Up | `Down ] as 'd) -> [> 'd ] = function `Up -> `Down | `Down -> `Up
let apart (_ : [ `Up | `Down ] as 'd) (_ : [> 'd ]) = () (* error *)
