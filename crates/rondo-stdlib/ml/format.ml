module Layout = CamlinternalLayout
module Directive = CamlinternalDirective

type formatter = Layout.t
type geometry = { max_indent : int; margin : int }
type stag = Layout.stag = ..
type tag = string
type stag += String_tag of tag

type formatter_out_functions = {
  out_string : string -> int -> int -> unit;
  out_flush : unit -> unit;
  out_newline : unit -> unit;
  out_spaces : int -> unit;
  out_indent : int -> unit;
}

type formatter_stag_functions = {
  mark_open_stag : stag -> string;
  mark_close_stag : stag -> string;
  print_open_stag : stag -> unit;
  print_close_stag : stag -> unit;
}

let settings = Layout.settings

(* Boxes, text and hints *)

let pp_open_box ppf offset = Layout.open_box ppf Structural offset
let pp_open_hbox ppf () = Layout.open_box ppf Horizontal 0
let pp_open_vbox ppf offset = Layout.open_box ppf Vertical offset
let pp_open_hvbox ppf offset = Layout.open_box ppf All_or_none offset
let pp_open_hovbox ppf offset = Layout.open_box ppf Packing offset
let pp_close_box ppf () = Layout.close_box ppf
let pp_print_as = Layout.text
let pp_print_string ppf s = Layout.text ppf (String.length s) s
let pp_print_substring_as ~pos ~len ppf width s = Layout.substring ppf width s ~pos ~len
let pp_print_substring ~pos ~len ppf s = Layout.substring ppf len s ~pos ~len
let pp_print_bytes ppf data = pp_print_string ppf (Bytes.to_string data)
let pp_print_int ppf n = pp_print_string ppf (string_of_int n)
let pp_print_float ppf x = pp_print_string ppf (string_of_float x)
let pp_print_char ppf c = Layout.text ppf 1 (String.make 1 c)
let pp_print_bool ppf b = pp_print_string ppf (string_of_bool b)
let pp_print_nothing _ () = ()
let pp_print_custom_break = Layout.hint
let pp_print_break ppf width offset = Layout.hint ppf ~fits:("", width, "") ~breaks:("", offset, "")
let pp_print_space ppf () = pp_print_break ppf 1 0
let pp_print_cut ppf () = pp_print_break ppf 0 0
let pp_force_newline ppf () = Layout.force_newline ppf
let pp_print_if_newline ppf () = Layout.if_newline ppf
let pp_print_flush ppf () = Layout.finish ppf ~newline:false; (settings ppf).flush ()
let pp_print_newline ppf () = Layout.finish ppf ~newline:true; (settings ppf).flush ()
let pp_open_tbox ppf () = Layout.open_table ppf
let pp_close_tbox ppf () = Layout.close_table ppf
let pp_set_tab ppf () = Layout.set_tab ppf
let pp_print_tbreak ppf width offset = Layout.tab ppf ~width ~offset
let pp_print_tab ppf () = pp_print_tbreak ppf 0 0

(* Limits *)

let pp_infinity = Layout.infinite
let pp_set_margin = Layout.set_margin
let pp_get_margin ppf () = Layout.margin ppf
let pp_set_max_indent = Layout.set_max_indent
let pp_get_max_indent ppf () = Layout.max_indent ppf

let geometry_fault { max_indent; margin } =
  if max_indent < 2 then Some "max_indent < 2"
  else if margin <= max_indent then Some "margin <= max_indent"
  else if margin >= pp_infinity then Some "margin >= pp_infinity"
  else None

let check_geometry geometry = geometry_fault geometry = None

let apply_geometry ppf { max_indent; margin } =
  pp_set_margin ppf margin; pp_set_max_indent ppf max_indent

let pp_set_geometry ppf ~max_indent ~margin =
  match geometry_fault { max_indent; margin } with
  | Some fault -> invalid_arg ("Format.pp_set_geometry: " ^ fault)
  | None -> apply_geometry ppf { max_indent; margin }

let pp_safe_set_geometry ppf ~max_indent ~margin =
  if check_geometry { max_indent; margin } then apply_geometry ppf { max_indent; margin }

let pp_get_geometry ppf () = { max_indent = Layout.max_indent ppf; margin = Layout.margin ppf }
let pp_update_geometry ppf update = apply_geometry ppf (update (pp_get_geometry ppf ()))
let pp_set_max_boxes ppf limit = if limit > 1 then (settings ppf).max_boxes <- limit
let pp_get_max_boxes ppf () = (settings ppf).max_boxes
let pp_over_max_boxes ppf () = Layout.at_max_boxes ppf
let pp_set_ellipsis_text ppf text = (settings ppf).ellipsis <- text
let pp_get_ellipsis_text ppf () = (settings ppf).ellipsis

(* Tags *)

let pp_open_stag = Layout.open_tag
let pp_close_stag ppf () = Layout.close_tag ppf
let pp_set_print_tags ppf enabled = (settings ppf).prints_tags <- enabled
let pp_set_mark_tags ppf enabled = (settings ppf).marks_tags <- enabled
let pp_set_tags ppf enabled = pp_set_print_tags ppf enabled; pp_set_mark_tags ppf enabled
let pp_get_print_tags ppf () = (settings ppf).prints_tags
let pp_get_mark_tags ppf () = (settings ppf).marks_tags

let pp_set_formatter_stag_functions ppf functions =
  let s = settings ppf in
  s.opening_mark <- functions.mark_open_stag;
  s.closing_mark <- functions.mark_close_stag;
  s.print_opening <- functions.print_open_stag;
  s.print_closing <- functions.print_close_stag

let pp_get_formatter_stag_functions ppf () =
  let s = settings ppf in
  { mark_open_stag = s.opening_mark; mark_close_stag = s.closing_mark;
    print_open_stag = s.print_opening; print_close_stag = s.print_closing }

(* Devices *)

let blanks = String.make 80 ' '

let rec write_blanks (s : Layout.settings) count =
  if count > 80 then (s.write blanks 0 80; write_blanks s (count - 80))
  else if count > 0 then s.write blanks 0 count

(* White space goes to whichever function writes the text at the time. *)
let use_plain_spacing (s : Layout.settings) =
  s.newline <- (fun () -> s.write "\n" 0 1);
  s.spaces <- (fun count -> write_blanks s count);
  s.indent <- s.spaces

let pp_set_formatter_output_functions ppf write flush =
  (settings ppf).write <- write;
  (settings ppf).flush <- flush

let pp_get_formatter_output_functions ppf () = ((settings ppf).write, (settings ppf).flush)

let pp_set_formatter_out_channel ppf channel =
  pp_set_formatter_output_functions ppf (output_substring channel) (fun () -> flush channel);
  use_plain_spacing (settings ppf)

let pp_set_formatter_out_functions ppf functions =
  let s = settings ppf in
  s.write <- functions.out_string;
  s.flush <- functions.out_flush;
  s.newline <- functions.out_newline;
  s.spaces <- functions.out_spaces;
  s.indent <- functions.out_indent

let pp_get_formatter_out_functions ppf () =
  let s = settings ppf in
  { out_string = s.write; out_flush = s.flush; out_newline = s.newline; out_spaces = s.spaces;
    out_indent = s.indent }

let opening_mark = function String_tag name -> "<" ^ name ^ ">" | _ -> ""
let closing_mark = function String_tag name -> "</" ^ name ^ ">" | _ -> ""

let make_formatter write flush =
  let s : Layout.settings =
    { write; flush; newline = ignore; spaces = ignore; indent = ignore; max_boxes = max_int;
      ellipsis = "."; marks_tags = false; opening_mark; closing_mark; prints_tags = false;
      print_opening = ignore; print_closing = ignore }
  in
  use_plain_spacing s;
  Layout.create s

let formatter_of_out_functions functions =
  let ppf = make_formatter functions.out_string functions.out_flush in
  pp_set_formatter_out_functions ppf functions;
  ppf

let formatter_of_out_channel channel =
  make_formatter (output_substring channel) (fun () -> flush channel)

let formatter_of_buffer buffer = make_formatter (Buffer.add_substring buffer) ignore

(* These keep their text until they are flushed, and then write it in one piece. *)
let make_synchronized_formatter write flush =
  Domain.DLS.new_key (fun () ->
      let kept = Buffer.create 512 in
      let release () =
        write (Buffer.contents kept) 0 (Buffer.length kept); Buffer.clear kept; flush ()
      in
      make_formatter (Buffer.add_substring kept) release)

let synchronized_formatter_of_out_channel channel =
  make_synchronized_formatter (output_substring channel) (fun () -> flush channel)

let std_formatter = formatter_of_out_channel stdout
let err_formatter = formatter_of_out_channel stderr
let stdbuf = Buffer.create 512
let str_formatter = formatter_of_buffer stdbuf
let get_std_formatter () = std_formatter
let get_err_formatter () = err_formatter
let get_stdbuf () = stdbuf
let get_str_formatter () = str_formatter

external register : string -> (unit -> unit) -> unit = "caml_register_named_value"

let flush_standard () = pp_print_flush std_formatter (); pp_print_flush err_formatter ()
let () = at_exit flush_standard; register "Format.flush_standard" flush_standard

let flush_str_formatter () =
  Layout.finish str_formatter ~newline:false;
  let text = Buffer.contents stdbuf in
  Buffer.reset stdbuf;
  text

(* Symbolic output *)

type symbolic_output_item =
  | Output_flush
  | Output_newline
  | Output_string of string
  | Output_spaces of int
  | Output_indent of int

type symbolic_output_buffer = { mutable latest_first : symbolic_output_item list }

let make_symbolic_output_buffer () = { latest_first = [] }
let clear_symbolic_output_buffer buffer = buffer.latest_first <- []
let get_symbolic_output_buffer buffer = List.rev buffer.latest_first
let add_symbolic_output_item buffer item = buffer.latest_first <- item :: buffer.latest_first

let flush_symbolic_output_buffer buffer =
  let items = get_symbolic_output_buffer buffer in
  clear_symbolic_output_buffer buffer;
  items

let formatter_of_symbolic_output_buffer buffer =
  let add = add_symbolic_output_item buffer in
  formatter_of_out_functions
    { out_string = (fun s pos len -> add (Output_string (String.sub s pos len)));
      out_flush = (fun () -> add Output_flush);
      out_newline = (fun () -> add Output_newline);
      out_spaces = (fun count -> add (Output_spaces count));
      out_indent = (fun count -> add (Output_indent count)) }

(* Printers for common types *)

let pp_print_iter ?(pp_sep = pp_print_cut) iter print ppf items =
  let started = ref false in
  iter (fun x -> if !started then pp_sep ppf () else started := true; print ppf x) items

let pp_print_list ?pp_sep print ppf items = pp_print_iter ?pp_sep List.iter print ppf items
let pp_print_seq ?pp_sep print ppf items = pp_print_iter ?pp_sep Seq.iter print ppf items
let pp_print_array ?pp_sep print ppf items = pp_print_iter ?pp_sep Array.iter print ppf items

let pp_print_text ppf text =
  let word_start = ref 0 in
  let end_word stop =
    pp_print_substring ~pos:!word_start ~len:(stop - !word_start) ppf text;
    word_start := stop + 1
  in
  String.iteri
    (fun i -> function
      | ' ' -> end_word i; pp_print_space ppf ()
      | '\n' -> end_word i; pp_force_newline ppf ()
      | _ -> ())
    text;
  if !word_start < String.length text then end_word (String.length text)

let pp_print_option ?(none = pp_print_nothing) print ppf = function
  | Some x -> print ppf x
  | None -> none ppf ()

let pp_print_result ~ok ~error ppf = function Ok x -> ok ppf x | Error e -> error ppf e

let pp_print_either ~left ~right ppf = function
  | Either.Left x -> left ppf x
  | Either.Right y -> right ppf y

(* Formats *)

type ('target, 'result) output = ('target, 'result, Directive.t) CamlinternalFormat.output

let perform ppf : Directive.t -> unit = function
  | Open_box (kind, offset) -> Layout.open_box ppf kind offset
  | Close_box -> Layout.close_box ppf
  | Open_tag name -> Layout.open_tag ppf (String_tag name)
  | Close_tag -> Layout.close_tag ppf
  | Hint { fits; breaks } -> Layout.hint ppf ~fits ~breaks
  | Force_newline -> Layout.force_newline ppf
  | Flush_newline -> pp_print_newline ppf ()
  | Flush_device -> pp_print_flush ppf ()
  | Literal text -> String.iter (pp_print_char ppf) text
  | Width _ | Start_description | End_description _ -> ()

let captured print =
  let buffer = Buffer.create 64 in
  let ppf = formatter_of_buffer buffer in
  print ppf;
  Layout.finish ppf ~newline:false;
  Buffer.contents buffer

let rec before_description : ('t, 'r) output -> ('t, 'r) output = function
  | Perform (before, Start_description) -> before
  | Print (before, _) | Call (before, _) | Flush before | Perform (before, _) ->
    before_description before
  | Nothing -> Nothing

(* [call] runs the printer of a [%a] or [%t]. A description is rendered on a formatter of its own,
   back as far as its start. *)
let rec render call ppf : ('t, 'r) output -> unit = function
  | Nothing | Perform (_, Start_description) -> ()
  | Print (Perform (before, Width width), text) ->
    render call ppf before; Layout.text ppf width text
  | Print (before, text) -> render call ppf before; Layout.text ppf (String.length text) text
  | Call (Perform (before, Width width), print) ->
    render call ppf before; call ppf (Some width) print
  | Call (before, print) -> render call ppf before; call ppf None print
  | Flush before -> render call ppf before; pp_print_flush ppf ()
  | Perform (description, End_description subject) ->
    render call ppf (before_description description);
    perform ppf (Directive.opening subject (captured (fun inner -> render call inner description)))
  | Perform (before, directive) -> render call ppf before; perform ppf directive

let call_printer ppf _ print = print ppf

let call_converter ppf width convert =
  let text = convert () in
  Layout.text ppf (match width with Some width -> width | None -> String.length text) text

let gather finish format = CamlinternalFormat.gather Directive.parse finish format
let kfprintf k ppf format = gather (fun output -> render call_printer ppf output; k ppf) format
let fprintf ppf format = gather (fun output -> render call_printer ppf output) format
let printf format = fprintf std_formatter format
let eprintf format = fprintf err_formatter format
let kdprintf k format = gather (fun output -> k (fun ppf -> render call_printer ppf output)) format
let dprintf format = kdprintf (fun print -> print) format
let kasprintf k format = kdprintf (fun print -> k (captured print)) format
let asprintf format = kdprintf captured format

let ksprintf k format =
  gather (fun output -> k (captured (fun ppf -> render call_converter ppf output))) format

let sprintf format = ksprintf (fun text -> text) format
let ikfprintf k ppf format = CamlinternalFormat.discard (fun () -> k ppf) format
let ifprintf _ format = CamlinternalFormat.discard ignore format

(* The same operations on [std_formatter] *)

let print_substring ~pos ~len s = pp_print_substring ~pos ~len std_formatter s
let print_substring_as ~pos ~len width s = pp_print_substring_as ~pos ~len std_formatter width s
let open_box = pp_open_box std_formatter
let close_box = pp_close_box std_formatter
let open_hbox = pp_open_hbox std_formatter
let open_vbox = pp_open_vbox std_formatter
let open_hvbox = pp_open_hvbox std_formatter
let open_hovbox = pp_open_hovbox std_formatter
let print_string = pp_print_string std_formatter
let print_bytes = pp_print_bytes std_formatter
let print_as = pp_print_as std_formatter
let print_int = pp_print_int std_formatter
let print_float = pp_print_float std_formatter
let print_char = pp_print_char std_formatter
let print_bool = pp_print_bool std_formatter
let print_space = pp_print_space std_formatter
let print_cut = pp_print_cut std_formatter
let print_break = pp_print_break std_formatter
let force_newline = pp_force_newline std_formatter
let print_if_newline = pp_print_if_newline std_formatter
let print_flush = pp_print_flush std_formatter
let print_newline = pp_print_newline std_formatter
let set_margin = pp_set_margin std_formatter
let get_margin = pp_get_margin std_formatter
let set_max_indent = pp_set_max_indent std_formatter
let get_max_indent = pp_get_max_indent std_formatter
let set_geometry = pp_set_geometry std_formatter
let safe_set_geometry = pp_safe_set_geometry std_formatter
let update_geometry = pp_update_geometry std_formatter
let get_geometry = pp_get_geometry std_formatter
let set_max_boxes = pp_set_max_boxes std_formatter
let get_max_boxes = pp_get_max_boxes std_formatter
let over_max_boxes = pp_over_max_boxes std_formatter
let open_tbox = pp_open_tbox std_formatter
let close_tbox = pp_close_tbox std_formatter
let set_tab = pp_set_tab std_formatter
let print_tab = pp_print_tab std_formatter
let print_tbreak = pp_print_tbreak std_formatter
let set_ellipsis_text = pp_set_ellipsis_text std_formatter
let get_ellipsis_text = pp_get_ellipsis_text std_formatter
let open_stag = pp_open_stag std_formatter
let close_stag = pp_close_stag std_formatter
let set_tags = pp_set_tags std_formatter
let set_print_tags = pp_set_print_tags std_formatter
let set_mark_tags = pp_set_mark_tags std_formatter
let get_print_tags = pp_get_print_tags std_formatter
let get_mark_tags = pp_get_mark_tags std_formatter
let set_formatter_out_channel = pp_set_formatter_out_channel std_formatter
let set_formatter_output_functions = pp_set_formatter_output_functions std_formatter
let get_formatter_output_functions = pp_get_formatter_output_functions std_formatter
let set_formatter_out_functions = pp_set_formatter_out_functions std_formatter
let get_formatter_out_functions = pp_get_formatter_out_functions std_formatter
let set_formatter_stag_functions = pp_set_formatter_stag_functions std_formatter
let get_formatter_stag_functions = pp_get_formatter_stag_functions std_formatter
