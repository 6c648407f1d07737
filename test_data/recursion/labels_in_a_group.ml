module rec Text : sig type t val make : ?indent:Width.t -> string -> t val show : t -> string end = struct
  type t = string
  let make ?(indent = Width.of_int 0) text = Width.pad ~text indent
  let show text = text
end
and Width : sig type t val of_int : int -> t val pad : text:Text.t -> t -> Text.t end = struct
  type t = int
  let of_int n = n
  let pad ~text width = if width = 0 then text else Text.make ~indent:(width - 1) ("." ^ Text.show text)
end

module rec Client = struct let result = Maths.minus ~b:1 ~a:10 () + Maths.minus ~a:5 () end
and Maths = struct let minus ~a ?(b = 2) () = a - b end

let () = Printf.printf "%s %d\n" (Text.show (Text.make ~indent:(Width.of_int 2) "x")) Client.result
