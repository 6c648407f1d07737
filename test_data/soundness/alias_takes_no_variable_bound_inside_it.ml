(* `'y` names the whole annotation, so it cannot hold the `'a` of `swap`. *)
let s : string =
  let cell = ref None in
  let _ = (None : ((< swap : 'a. < k : 'y; k : _ * 'a > option -> 'a -> 'w option -> 'w option > as 'o) * 'z as 'y) option) in (* error *)
  let o : 'o =
    object (* error *)
      method swap : 'b. < k : 'o * 'b > option -> 'b -> 'w option -> 'w option =
        fun _ _ v -> let old = !cell in cell := v; old
    end in
  ignore (fun (v : 'w) -> (v : 'z));
  ignore (o#swap None 1 (Some 1));
  match o#swap None "" None with Some s -> s | None -> "" (* error *)
let () = print_string s
