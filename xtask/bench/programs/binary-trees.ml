(* Short-lived trees are built while a large one stays alive. *)
type tree = Tip | Fork of tree * tree

let rec build depth = if depth = 0 then Tip else Fork (build (depth - 1), build (depth - 1))
let rec count = function Tip -> 0 | Fork (left, right) -> 1 + count left + count right

let () =
  let lasting = build 20 in
  List.iter
    (fun depth ->
      let sum = ref 0 in
      for _ = 1 to 1 lsl (20 - depth) do
        sum := !sum + count (build depth)
      done;
      Printf.printf "%d: %d\n" depth !sum)
    [ 4; 8; 12; 16; 18 ];
  Printf.printf "%d\n" (count lasting)
