module rec Early : sig val n : int end = struct let n = Late.run Late.it + List.length Late.all end
and Late : sig type t val it : t val all : t list val run : t -> int val back : int end = struct
  type t = unit -> int
  let it = let n = 20 in fun () -> n
  let all = [ it; Late.it ]
  let run f = f ()
  let back = Early.n
end

let () = Printf.printf "%d\n" Late.back
