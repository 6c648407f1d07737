module rec Ty = struct
  type _ t = Int : int t | Name : Name.t t | List : 'a t -> 'a list t

  let rec show : type a. a t -> a -> string = fun ty x ->
    match ty with
    | Int -> string_of_int x
    | Name -> Name.show x
    | List item -> String.concat "," (List.map (show item) x)
end
and Name : sig type t val show : t -> string val sample : unit -> Dynamic.t val length : Dynamic.t -> int end = struct
  type t = string
  let show name = name
  let sample () = Dynamic.Pack (List Name, [ "a"; "b" ])
  let length (Dynamic.Pack (ty, x)) : int = match ty with Name -> String.length x | _ -> -1
end
and Dynamic = struct
  type t = Pack : 'a Ty.t * 'a -> t
  let show (Pack (ty, x)) = Ty.show ty x
end

let () = Printf.printf "%s %d\n" (Dynamic.show (Name.sample ())) (Name.length (Pack (Int, 1)))
