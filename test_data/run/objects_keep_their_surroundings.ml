(* One table serves every evaluation, so each object must carry what its methods need. *)
let counter step =
  let log = ref [] in
  let note n = log := n :: !log in
  object (self)
    val mutable count = 0
    method next = count <- count + step; note count; self
    method history = List.rev_map string_of_int !log
    method reader = object
      val seen = count
      method both = (seen, count)
      method reset = count <- 0; self#next
    end
    method later = let before = count in lazy (before, count)
    method snapshot = let module M = struct let value = count end in count <- -1; M.value
  end

let () =
  let a = counter 1 and b = counter 10 in
  ignore a#next#next; ignore b#next;
  let reader = b#reader and later = b#later in
  ignore b#next;
  let (seen, now), (before, after) = (reader#both, Lazy.force later) in
  ignore reader#reset;
  Printf.printf "%s / %s / %d %d %d %d %d\n" (String.concat " " a#history) (String.concat " " b#history)
    seen now before after a#snapshot

let rec chain n = object method n = n method next = chain (n + 1) end
let () = Printf.printf "%d\n" (chain 0)#next#next#n

(* Local classes, with parents that are only known when the program runs. *)
module type GREETER = sig class t : string -> object method greet : string end end

let plain word : (module GREETER) =
  (module struct class t name = object method greet = word ^ " " ^ name end end)

let marked mark (module Parent : GREETER) : (module GREETER) =
  (module struct
    class t name = object
      inherit Parent.t (name ^ mark) as super
      method! greet = mark ^ super#greet
    end
  end)

let renamed other (module Parent : GREETER) : (module GREETER) =
  (module struct class t (_ : string) = Parent.t other end)

let greet (module G : GREETER) = (object inherit G.t "you" end)#greet
let greeters () =
  [ plain "hello"; marked "!" (plain "hi"); marked "?" (marked "*" (plain "bye")); marked "-" (renamed "me" (plain "oh")) ]

let () = List.iter (fun greeter -> print_endline (greet greeter)) (greeters ())

(* A second round needs no table that the first did not. *)
let () =
  let before = (CamlinternalOO.stats ()).classes in
  for i = 1 to 100 do
    ignore (counter i)#reader;
    ignore (greet (marked "!" (plain "hi")))
  done;
  Printf.printf "%d\n" ((CamlinternalOO.stats ()).classes - before)

module Boxed (Item : sig type t val show : t -> string end) = struct
  class box (item : Item.t) = object method show = "<" ^ Item.show item ^ ">" end
end

module Ints = Boxed (struct type t = int let show = string_of_int end)
module Floats = Boxed (struct type t = float let show = string_of_float end)

let () = print_endline ((new Ints.box 1)#show ^ (new Floats.box 2.5)#show)
