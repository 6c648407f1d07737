(* Cutting, joining, searching and comparing text, and an edit distance. *)
let words = List.init 3000 (fun i -> String.init (3 + (i mod 9)) (fun j -> Char.chr (97 + (i * (j + 3) mod 26))))

let distance a b =
  let row = Array.init (String.length b + 1) Fun.id in
  for i = 1 to String.length a do
    let diagonal = ref row.(0) in
    row.(0) <- i;
    for j = 1 to String.length b do
      let replace = !diagonal + if a.[i - 1] = b.[j - 1] then 0 else 1 in
      diagonal := row.(j);
      row.(j) <- min replace (1 + min row.(j) row.(j - 1))
    done
  done;
  row.(String.length b)

let classify = function "the" | "and" | "aaa" -> 1 | "def" | "ghij" -> 2 | word -> String.length word

let () =
  let total = ref 0 in
  for round = 1 to 40 do
    let line = String.concat ", " (List.map String.capitalize_ascii words) in
    let parts = List.map String.trim (String.split_on_char ',' (String.lowercase_ascii line)) in
    let tagged = List.map (fun word -> String.sub word 1 2 ^ "-" ^ string_of_int round ^ word) parts in
    let score word =
      Option.value (String.index_opt word 'e') ~default:0
      + Bool.to_int (String.starts_with ~prefix:"ab" word || String.contains word 'z')
    in
    List.iter (fun word -> total := !total + score word) (List.sort String.compare tagged);
    List.iter (fun word -> total := !total + classify word + distance word "rondo") parts
  done;
  Printf.printf "%d\n" !total
