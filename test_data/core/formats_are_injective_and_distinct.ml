type _ line = Template : 'a -> ('a, Buffer.t, unit) format line | Text : string line

let is_text : string line -> bool = function Text -> true | _ -> .
let arguments : type a. (a, Buffer.t, unit) format line -> a = fun (Template it) -> it
let forged : (int, unit, unit) format = CamlinternalFormatBasics.Format_text "%s" (* error *)
let widened (it : ([ `A ], unit, unit) format) = (it :> ([ `A | `B ], unit, unit) format) (* error *)
