(* Adding both cases and operations to a language without editing it, after Nakata and Garrigue,
   "Recursive Modules for Programming".

   A feature is a functor from the whole language to the cases that it brings. Its parameter says
   "any language that has at least my cases", and so mentions the functor's own result. A fixpoint
   closes the language. Here the language describes sets of points in the plane. *)

module type REGIONS = sig
  type t
  val contains : t -> int * int -> bool
end

(* The first cases, and the first operation. *)
module rec Shapes =
  functor (All : rec (All) (REGIONS with type t = private [> Shapes(All).t ])) -> struct
    type t = [ `Disc of int | `Shift of int * int * All.t ]

    let contains (region : t) (x, y) =
      match region with
      | `Disc radius -> (x * x) + (y * y) <= radius * radius
      | `Shift (dx, dy, region) -> All.contains region (x - dx, y - dy)
  end

(* More cases. *)
module rec Algebra =
  functor (All : rec (All) (REGIONS with type t = private [> Algebra(All).t ])) -> struct
    module Base = Shapes (All)
    type t = [ Base.t | `Union of All.t * All.t | `Minus of All.t * All.t ]

    let contains (region : t) point =
      match region with
      | #Base.t as region -> Base.contains region point
      | `Union (a, b) -> All.contains a point || All.contains b point
      | `Minus (a, b) -> All.contains a point && not (All.contains b point)
  end

(* One more operation. *)
module type DESCRIBED = sig
  include REGIONS
  val describe : t -> string
end

module Words (All : rec (All) (DESCRIBED with type t = private [> Algebra(All).t ])) = struct
  include Algebra (All)

  let describe : t -> string = function
    | `Disc radius -> Printf.sprintf "a disc of radius %d" radius
    | `Shift (dx, dy, region) -> Printf.sprintf "%s at (%d, %d)" (All.describe region) dx dy
    | `Union (a, b) -> Printf.sprintf "%s, and %s" (All.describe a) (All.describe b)
    | `Minus (a, b) -> Printf.sprintf "%s without %s" (All.describe a) (All.describe b)
end

(* Two languages from the same parts. [Simple.contains] does not accept a [`Union]. *)
module rec Simple : (REGIONS with type t = Shapes(Simple).t) = Shapes (Simple)
module rec Full : (DESCRIBED with type t = Algebra(Full).t) = Words (Full)

let draw contains =
  for y = 4 downto -4 do
    print_endline (String.init 17 (fun x -> if contains (x - 5, y) then '#' else '.'))
  done

let star = `Shift (8, 1, `Disc 1)
let night = `Union (`Minus (`Disc 4, `Shift (3, 0, `Disc 4)), star)

let () =
  Printf.printf "the star covers (8, 2): %b\n" (Simple.contains star (8, 2));
  print_endline (Full.describe night);
  draw (Full.contains night)
