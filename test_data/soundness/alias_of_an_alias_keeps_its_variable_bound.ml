(* `'p` must not name the bound `'a` outside its field. *)
type 'w t = { swap : 'a. (('a as 'p) as 'p) -> 'w option -> 'w option; leak : 'p list } (* error *)
let make () =
  let cell = ref None in
  { swap = (fun _ v -> let old = !cell in cell := v; old); leak = [] }
let tie (r : 'w t) (w : 'w) = w :: r.leak
let () =
  let r = make () in
  ignore (tie r : _ -> _);
  ignore (r.swap 1 (Some 1));
  match r.swap "" None with Some s -> print_endline s | None -> ()
