open CamlinternalFormat

external length : string -> int = "%string_length"
external write : out_channel -> string -> int -> int -> unit = "caml_ml_output"

let parse : string -> unit item list = caching_parser None

let rec to_channel channel = function
  | Print (before, text) ->
    if before != Nothing then to_channel channel before;
    write channel text 0 (length text)
  | Call (before, print) -> to_channel channel before; print channel
  | Flush before -> to_channel channel before; flush channel
  | Nothing | Perform _ -> ()

let rec to_buffer buffer = function
  | Print (before, text) -> to_buffer buffer before; Buffer.add_string buffer text
  | Call (before, print) -> to_buffer buffer before; print buffer
  | Flush before -> to_buffer buffer before
  | Nothing | Perform _ -> ()

let rec add_strings buffer = function
  | Print (before, text) -> add_strings buffer before; Buffer.add_string buffer text
  | Call (before, show) -> add_strings buffer before; Buffer.add_string buffer (show ())
  | Flush before -> add_strings buffer before
  | Nothing | Perform _ -> ()

let to_string = function
  | Print (Nothing, text) -> text
  | Print (Print (Nothing, front), back) -> front ^ back
  | output ->
    let buffer = Buffer.create 64 in
    add_strings buffer output;
    Buffer.contents buffer

let kfprintf k channel format =
  gather parse (fun output -> to_channel channel output; k channel) format

let fprintf channel format = gather parse (fun output -> to_channel channel output) format
let printf format = fprintf stdout format
let eprintf format = fprintf stderr format
let kbprintf k buffer format = gather parse (fun output -> to_buffer buffer output; k buffer) format
let bprintf buffer format = gather parse (fun output -> to_buffer buffer output) format
let ksprintf k format = gather parse (fun output -> k (to_string output)) format
let sprintf format = gather parse to_string format
let kprintf = ksprintf
let ikfprintf k target format = discard (fun () -> k target) format
let ifprintf _ format = discard ignore format
let ikbprintf = ikfprintf
let ibprintf = ifprintf
