(* The record of an extension also holds its constructor, so none can be built apart from that. *)
exception Failed of { reason : string }

let by_an_or_pattern = function Failed _record, _ | _, _record -> () (* error *)

type event = ..
type event += Message of { text : string }

let by_a_type_name = function Message (type a) (_ : a) -> () | _ -> () (* error *)
let rebuilt = function Message record -> Message { text = record.text ^ "!" } | other -> other
let passed_on = function Failed record -> Failed record | other -> other
