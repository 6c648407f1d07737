(* A search that backtracks by exceptions, and pipelines of closures. *)
exception Dead_end
exception Found of int

let rec place size row queens continue =
  if row = size then continue queens
  else
    for column = 0 to size - 1 do
      try
        List.iteri (fun gap other -> if other = column || abs (other - column) = gap + 1 then raise Dead_end) queens;
        place size (row + 1) (column :: queens) continue
      with Dead_end -> ()
    done

let first test items = try List.iter (fun x -> if test x then raise (Found x)) items; 0 with Found x -> x
let compose f g x = g (f x)
let affine scale offset x = ((scale * x) + offset) land 0xFFFF

let () =
  let solutions = ref 0 in
  place 10 0 [] (fun _ -> incr solutions);
  let pipeline = List.fold_left compose Fun.id (List.init 20 (fun i -> affine ((2 * i) + 1) i)) in
  let items = List.init 30 Fun.id and sum = ref 0 in
  for round = 1 to 100_000 do
    let limit = pipeline round mod 40 in
    sum := !sum + first (fun x -> x > limit) (List.map (( + ) 1) items)
  done;
  Printf.printf "%d %d\n" !solutions !sum
