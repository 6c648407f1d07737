(* Particles on springs, in records, and a product of matrices, in arrays. *)
type particle = { mutable x : float; mutable y : float; mutable vx : float; mutable vy : float }

let step particles dt =
  let count = Array.length particles in
  for i = 0 to count - 1 do
    let a = particles.(i) in
    for j = i + 1 to count - 1 do
      let b = particles.(j) in
      let dx = b.x -. a.x and dy = b.y -. a.y in
      let pull = dt *. (1. -. (1. /. sqrt ((dx *. dx) +. (dy *. dy) +. 0.01))) in
      a.vx <- a.vx +. (pull *. dx);
      a.vy <- a.vy +. (pull *. dy);
      b.vx <- b.vx -. (pull *. dx);
      b.vy <- b.vy -. (pull *. dy)
    done
  done;
  Array.iter (fun p -> p.x <- p.x +. (dt *. p.vx); p.y <- p.y +. (dt *. p.vy)) particles

let multiply a b =
  let size = Array.length a in
  Array.init size (fun i ->
      Array.init size (fun j ->
          let sum = ref 0. in
          for k = 0 to size - 1 do
            sum := !sum +. (a.(i).(k) *. b.(k).(j))
          done;
          !sum))

let () =
  let particles = Array.init 20 (fun i -> { x = float i; y = float (i * i mod 7); vx = 0.; vy = 0. }) in
  for _ = 1 to 8000 do
    step particles 0.001
  done;
  let matrix = Array.init 200 (fun i -> Array.init 200 (fun j -> 1. /. float (i + j + 1))) in
  let trace = Array.mapi (fun i row -> row.(i)) (multiply matrix matrix) in
  Printf.printf "%.6f %.6f\n" particles.(0).x (Array.fold_left ( +. ) 0. trace)
