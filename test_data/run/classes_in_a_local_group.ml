(* Each evaluation of a local group has classes of its own, which are defined when first read. *)
module type NODE = sig class t : int -> object method show : string end end

module Wrap (Inner : NODE) = struct
  class t depth = object inherit Inner.t depth as super method! show = "(" ^ super#show ^ ")" end
end

let render leaf =
  let module Local = struct
    module rec Outer : NODE = Wrap (Inner)

    and Inner : NODE = struct
      class t =
        let () = print_string ("[" ^ leaf ^ "] ") in
        fun depth -> object
          method show = if depth = 0 then leaf else (new Outer.t (depth - 1))#show ^ "."
        end
    end
  end in
  let module Again = (val (module Local.Outer : NODE)) in
  (new Again.t 2)#show

let () = List.iter (fun leaf -> print_endline (render leaf)) [ "a"; "b" ]

(* An initialiser may perform an effect, and a handler inside a method may change its object. *)
type _ Effect.t += Ask : int Effect.t

class asking = object (self)
  val mutable total = Effect.perform Ask
  method add body = try body () with effect Ask, k -> total <- total + 1; Effect.Deep.continue k total
  method total = total
  initializer total <- self#add (fun () -> Effect.perform Ask + Effect.perform Ask)
end

let () = print_int (try new asking with effect Ask, k -> Effect.Deep.continue k 10)#total; print_newline ()
