(* A cell may hold a proof about a phantom parameter, so a variable there stays weak. *)
type 'a tag = Tag
type _ tagged = Tagged : 'v -> 'v tag tagged

let under_an_index () =
  let cell : _ tag tagged list ref = ref [] in
  cell := [ Tagged 1 ];
  List.iter (fun (Tagged text : string tag tagged) -> print_string text) !cell (* error *)

type 'a entry = Entry of 'a tag tagged
let through_a_datatype () =
  let cell : _ entry list ref = ref [] in
  cell := [ Entry (Tagged 1) ];
  ignore (cell : string entry list ref) (* error *)

module Store (X : sig type 'a t val create : unit -> 'a t end) = struct
  let under_an_abstract_type () =
    let store : _ tag X.t = X.create () in
    ignore (store : int tag X.t);
    ignore (store : string tag X.t) (* error *)
end

let in_a_list () =
  let tags = List.rev [ Tag ] in
  ignore (tags : int tag list);
  ignore (tags : string tag list)
