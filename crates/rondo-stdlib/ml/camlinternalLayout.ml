(* Tokens wait in a queue until their size is known, or until more than a line's worth is waiting.
   A box's size is that of its contents, and a hint's runs up to the next hint of the same box. *)

type stag = ..
type box_kind = Horizontal | Vertical | All_or_none | Packing | Structural

type settings = {
  mutable write : string -> int -> int -> unit;
  mutable flush : unit -> unit;
  mutable newline : unit -> unit;
  mutable spaces : int -> unit;
  mutable indent : int -> unit;
  mutable max_boxes : int;
  mutable ellipsis : string;
  mutable marks_tags : bool;
  mutable opening_mark : stag -> string;
  mutable closing_mark : stag -> string;
  mutable prints_tags : bool;
  mutable print_opening : stag -> unit;
  mutable print_closing : stag -> unit;
}

type token =
  | Text of string * int * int
  | Hint of { fits : string * int * string; breaks : string * int * string }
  | Open_box of box_kind * int
  | Close_box
  | Newline
  | If_newline
  | Open_table
  | Close_table
  | Set_tab
  | Tab of { width : int; offset : int }
  | Open_tag of stag
  | Close_tag

type entry = {
  token : token;
  length : int;  (* The columns that the token itself takes. *)
  mutable size : int;  (* While unknown, minus the value of [received] when the token came. *)
  mutable next : entry;
}

(* [room] is the width between the box's indentation and the margin. *)
type boxes = No_box | Box of { kind : box_kind; room : int; outer : boxes }
type unsized = All_sized | Unsized of { entry : entry; ends_at : int; earlier : unsized }

type t = {
  settings : settings;
  mutable margin : int;
  mutable max_indent : int;
  mutable min_room : int;
  (* The receiving end. *)
  mutable received : int;  (* The total length of the tokens, plus one. *)
  mutable depth : int;
  mutable unsized : unsized;
  mutable printed_tags : stag list;
  mutable last : entry;
  (* The printing end. *)
  mutable first : entry;
  mutable printed : int;  (* Like [received], of the tokens that have left the queue. *)
  mutable free : int;  (* The columns left on this line. *)
  mutable indentation : int;
  mutable line_is_blank : bool;
  mutable boxes : boxes;
  mutable tables : int list list;  (* The tab stops of each open table, in rising order. *)
  mutable marked_tags : stag list;
}

external length : string -> int = "%string_length"

let infinite = 1_000_000_010
let rec end_of_queue = { token = Close_box; length = 0; size = 0; next = end_of_queue }
let settings p = p.settings
let margin p = p.margin
let max_indent p = p.max_indent
let at_max_boxes p = p.depth = p.settings.max_boxes

(* Printing tokens *)

let column p = p.margin - p.free
let write p s = p.settings.write s 0 (length s)

let write_counted p width s pos len =
  p.free <- p.free - width;
  p.settings.write s pos len;
  p.line_is_blank <- false

let write_part p s = if length s > 0 then write_counted p (length s) s 0 (length s)

let stay_on_line p (before, width, after) =
  write_part p before;
  p.free <- p.free - width;
  p.settings.spaces width;
  write_part p after

let start_line p room (before, offset, after) =
  write_part p before;
  p.settings.newline ();
  p.line_is_blank <- true;
  let wanted = p.margin - room + offset in
  p.indentation <- (if wanted < p.max_indent then wanted else p.max_indent);
  p.free <- p.margin - p.indentation;
  p.settings.indent p.indentation;
  write_part p after

let plain_break = ("", 0, "")

let must_break p kind room size (before, offset, _) =
  match kind with
  | Horizontal -> false
  | Vertical | All_or_none -> true
  | Packing -> size + length before > p.free
  | Structural ->
    (not p.line_is_blank)
    && (size + length before > p.free || p.indentation > p.margin - room + offset)

let enter_box p kind offset size =
  (if column p > p.max_indent then
     match p.boxes with
     | No_box -> p.settings.newline ()
     | Box { kind; room; _ } ->
       if kind != Horizontal && room > p.free then start_line p room plain_break);
  let kind = if kind == Vertical || size > p.free then kind else Horizontal in
  p.boxes <- Box { kind; room = p.free - offset; outer = p.boxes }

let rec insert_stop (stop : int) = function
  | earlier :: later when earlier <= stop -> earlier :: insert_stop stop later
  | later -> stop :: later

let go_to_tab p stops width offset =
  let here = column p in
  let rec next_stop = function
    | stop :: later -> if stop >= here then stop else next_stop later
    | [] -> ( match stops with first :: _ -> first | [] -> here)
  in
  let stop = next_stop stops in
  if stop >= here then stay_on_line p ("", stop - here + width, "")
  else start_line p p.margin ("", stop + offset, "")

let drop_next_token p =
  let entry = p.first in
  if entry != end_of_queue then begin
    p.first <- entry.next;
    p.printed <- p.printed - entry.length;
    p.free <- p.free + entry.size
  end

let print_token p size token =
  match token with
  | Text (s, pos, len) -> write_counted p size s pos len
  | Hint { fits; breaks } -> (
    match p.boxes with
    | No_box -> ()
    | Box { kind; room; _ } ->
      if must_break p kind room size breaks then start_line p room breaks else stay_on_line p fits)
  | Open_box (kind, offset) -> enter_box p kind offset size
  | Close_box -> ( match p.boxes with Box { outer; _ } -> p.boxes <- outer | No_box -> ())
  | Newline -> (
    match p.boxes with
    | Box { room; _ } -> start_line p room plain_break
    | No_box -> p.settings.newline ())
  | If_newline -> if p.indentation <> column p then drop_next_token p
  | Open_table -> p.tables <- [] :: p.tables
  | Close_table -> ( match p.tables with _ :: outer -> p.tables <- outer | [] -> ())
  | Set_tab -> (
    match p.tables with
    | stops :: outer -> p.tables <- insert_stop (column p) stops :: outer
    | [] -> ())
  | Tab { width; offset } -> (
    match p.tables with
    | stops :: _ -> go_to_tab p stops width offset
    | [] -> ())
  | Open_tag tag ->
    write p (p.settings.opening_mark tag);
    p.marked_tags <- tag :: p.marked_tags
  | Close_tag -> (
    match p.marked_tags with
    | tag :: outer -> p.marked_tags <- outer; write p (p.settings.closing_mark tag)
    | [] -> ())

let rec print_ready p =
  let entry = p.first in
  if entry != end_of_queue && (entry.size >= 0 || p.received - p.printed >= p.free) then begin
    p.first <- entry.next;
    print_token p (if entry.size >= 0 then entry.size else infinite) entry.token;
    p.printed <- p.printed + entry.length;
    print_ready p
  end

(* Receiving tokens *)

let enqueue p token length size =
  let entry = { token; length; size; next = end_of_queue } in
  if p.first == end_of_queue then p.first <- entry else p.last.next <- entry;
  p.last <- entry;
  p.received <- p.received + length

let is_visible p = p.depth < p.settings.max_boxes
let send p token length = enqueue p token length length; print_ready p
let send_if_visible p token length = if is_visible p then send p token length

(* Gives the latest unsized token its size, if it is of the sort that [of_box] asks for. *)
let settle p ~of_box =
  match p.unsized with
  | All_sized -> ()
  | Unsized { entry; ends_at; earlier } ->
    if ends_at < p.printed then p.unsized <- All_sized
    else if of_box == match entry.token with Open_box _ -> true | _ -> false then begin
      entry.size <- entry.size + p.received;
      p.unsized <- earlier
    end

let await_size p =
  p.unsized <- Unsized { entry = p.last; ends_at = p.received; earlier = p.unsized }

let send_break p token length =
  if is_visible p then begin
    enqueue p token length (-p.received);
    settle p ~of_box:false;
    await_size p
  end

let substring p width s ~pos ~len = send_if_visible p (Text (s, pos, len)) width
let text p width s = if is_visible p then send p (Text (s, 0, length s)) width

let hint p ~fits ~breaks =
  let before, width, after = fits in
  send_break p (Hint { fits; breaks }) (length before + width + length after)

let open_box p kind offset =
  p.depth <- p.depth + 1;
  if is_visible p then begin
    enqueue p (Open_box (kind, offset)) 0 (-p.received);
    await_size p
  end
  else if at_max_boxes p then
    let ellipsis = p.settings.ellipsis in
    send p (Text (ellipsis, 0, length ellipsis)) (length ellipsis)

(* The outermost box belongs to the printer, and stays open. *)
let close_box p =
  if p.depth > 1 then begin
    if is_visible p then begin
      enqueue p Close_box 0 0;
      settle p ~of_box:false;
      settle p ~of_box:true
    end;
    p.depth <- p.depth - 1
  end

let force_newline p = send_if_visible p Newline 0
let if_newline p = send_if_visible p If_newline 0
let open_table p = p.depth <- p.depth + 1; send_if_visible p Open_table 0

let close_table p =
  if p.depth > 1 && is_visible p then (send p Close_table 0; p.depth <- p.depth - 1)

let set_tab p = send_if_visible p Set_tab 0
let tab p ~width ~offset = send_break p (Tab { width; offset }) width

let open_tag p tag =
  if p.settings.prints_tags then begin
    p.printed_tags <- tag :: p.printed_tags;
    p.settings.print_opening tag
  end;
  if p.settings.marks_tags then enqueue p (Open_tag tag) 0 0

let close_tag p =
  if p.settings.marks_tags then enqueue p Close_tag 0 0;
  match p.printed_tags with
  | tag :: outer when p.settings.prints_tags ->
    p.printed_tags <- outer; p.settings.print_closing tag
  | _ -> ()

(* Starting and finishing *)

let restart p =
  p.first <- end_of_queue;
  p.received <- 1;
  p.printed <- 1;
  p.unsized <- All_sized;
  p.boxes <- No_box;
  p.tables <- [];
  p.printed_tags <- [];
  p.marked_tags <- [];
  p.indentation <- 0;
  p.free <- p.margin;
  p.depth <- 0;
  open_box p Packing 0

let create settings =
  let p =
    { settings; margin = 78; max_indent = 68; min_room = 10; received = 1; depth = 0;
      unsized = All_sized; printed_tags = []; last = end_of_queue; first = end_of_queue;
      printed = 1; free = 78; indentation = 0; line_is_blank = true; boxes = No_box; tables = [];
      marked_tags = [] }
  in
  open_box p Packing 0;
  p

let finish p ~newline =
  let rec close_each = function [] -> () | _ :: outer -> close_tag p; close_each outer in
  close_each p.printed_tags;
  while p.depth > 1 do close_box p done;
  p.received <- infinite;
  print_ready p;
  if newline then p.settings.newline ();
  restart p

let set_max_indent p limit =
  if limit > 1 && limit < p.margin then begin
    p.max_indent <- limit;
    p.min_room <- p.margin - limit;
    restart p
  end

let set_margin p margin =
  if margin >= 1 then begin
    p.margin <- min margin (infinite - 1);
    set_max_indent p
      (if p.max_indent <= p.margin then p.max_indent
       else max (p.margin - p.min_room) (p.margin / 2))
  end
