(* The two long tags have one hash, but both rows may lack them. So `Number` can occur, and is missed. *)
type _ value = Number : int -> [< `Eric_Cooper | `Shared ] value | Text : string -> 'a value

let partial : [< `azdwbie | `Shared ] value -> string = function Text text -> text
let total : [ `Unrelated ] value -> string = function Text text -> text

let () =
  print_endline (total (Text "text"));
  print_endline (try partial (Number 1 : [ `Shared ] value) with Match_failure _ -> "no case")
