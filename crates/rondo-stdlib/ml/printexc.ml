type t = exn = ..
type raw_backtrace_entry = int
type raw_backtrace = raw_backtrace_entry array

(* A backtrace is always empty, so there are no slots. *)
type backtrace_slot = |
type raw_backtrace_slot = backtrace_slot

type location = {
  filename : string;
  line_number : int;
  start_char : int;
  end_char : int;
  end_line : int;
  end_col : int;
}

external register : string -> (exn -> bool -> unit) -> unit = "caml_register_named_value"

(* Describing exceptions *)

let describe_field field =
  if Obj.is_int field then string_of_int (Obj.obj field)
  else if Obj.tag field = Obj.string_tag then "\"" ^ String.escaped (Obj.obj field) ^ "\""
  else if Obj.tag field = Obj.double_tag then string_of_float (Obj.obj field)
  else "_"

let string_of_extension_constructor value =
  let name = Obj.Extension_constructor.(name (of_val value)) in
  let rec fields i =
    describe_field (Obj.field value i)
    ^ if i + 1 < Obj.size value then ", " ^ fields (i + 1) else ")"
  in
  if Obj.tag value = Obj.object_tag then name else name ^ "(" ^ fields 1

let located (file, line, column) width problem =
  "File \"" ^ file ^ "\", line " ^ string_of_int line ^ ", characters " ^ string_of_int column ^ "-"
  ^ string_of_int (column + width) ^ ": " ^ problem

let to_string_default = function
  | Out_of_memory -> "Out of memory"
  | Stack_overflow -> "Stack overflow"
  | Match_failure place -> located place 5 "Pattern matching failed"
  | Assert_failure place -> located place 6 "Assertion failed"
  | Undefined_recursive_module place -> located place 6 "Undefined recursive module"
  | other -> string_of_extension_constructor (Obj.repr other)

let printers : (exn -> string option) list ref = ref []
let register_printer printer = printers := printer :: !printers

let rec first_description failure = function
  | [] -> None
  | printer :: older -> (
    match printer failure with
    | Some _ as description -> description
    | None | (exception _) -> first_description failure older)

let use_printers failure = first_description failure !printers

let to_string failure =
  match use_printers failure with
  | Some description -> description
  | None -> to_string_default failure

let report_uncaught failure =
  flush stdout; prerr_endline ("Uncaught exception: " ^ to_string failure)

let print f x = try f x with failure -> report_uncaught failure; raise failure
let catch f x = try f x with failure -> report_uncaught failure; exit 2
let exn_slot_id failure = Obj.Extension_constructor.(id (of_val failure))
let exn_slot_name failure = Obj.Extension_constructor.(name (of_val failure))

(* Backtraces *)

let recording = ref false
let record_backtrace enabled = recording := enabled
let backtrace_status () = !recording
let raise_with_backtrace failure _ = raise failure
let get_callstack _ = [||]
let get_raw_backtrace () = [||]
let get_backtrace () = ""
let print_backtrace _ = ()
let print_raw_backtrace _ _ = ()
let raw_backtrace_to_string _ = ""
let raw_backtrace_entries backtrace = backtrace
let raw_backtrace_length _ = 0
let backtrace_slots _ = None
let backtrace_slots_of_raw_entry _ = None
let get_raw_backtrace_slot _ _ = invalid_arg "Printexc.get_raw_backtrace_slot: index out of bounds"
let convert_raw_backtrace_slot slot = slot
let get_raw_backtrace_next_slot _ = None

module Slot = struct
  type t = backtrace_slot

  let absurd : t -> 'a = function _ -> .
  let is_raise = absurd
  let is_inline = absurd
  let location = absurd
  let name = absurd
  let format _ = absurd
end

(* Uncaught exceptions *)

let default_uncaught_exception_handler failure _ =
  prerr_endline ("Fatal error: exception " ^ to_string failure)

let handler = ref default_uncaught_exception_handler
let set_uncaught_exception_handler replacement = handler := replacement

let handle_uncaught failure _ =
  (try do_at_exit () with _ -> ());
  try !handler failure [||]; flush_all ()
  with second ->
    default_uncaught_exception_handler failure [||];
    prerr_endline ("Fatal error in uncaught exception handler: exception " ^ to_string second)

let () = register "Printexc.handle_uncaught_exception" handle_uncaught
