type (_, _) eq = Refl : ('a, 'a) eq

let next (type a) (proof : (a, int) eq) (x : a) : int =
  match proof with
  | Refl ->
      let module Local = struct
        module rec Step : sig val get : unit -> int end = struct let get () : int = x + 1 end
      end in
      Local.Step.get ()

let () = print_int (next Refl 2)
