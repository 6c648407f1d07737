(* An access is compiled for its array's kind and layout where those are known, and works elsewhere too. *)
open Bigarray

let first array = Array1.get array 1

let () =
  let singles = Array1.init float32 fortran_layout 2 (fun i -> float i +. 0.5) in
  let grid = Array2.create int16_signed c_layout 2 2 in
  grid.{1, 0} <- 65535;
  singles.{2} <- singles.{2} *. 2.;
  Printf.printf "%g %g %d %d\n" (first singles) singles.{2} grid.{1, 0} (Array2.dim1 grid);
  try ignore singles.{0} with Invalid_argument _ -> print_endline "out of bounds"
